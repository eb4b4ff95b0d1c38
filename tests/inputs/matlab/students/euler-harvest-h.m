h = 0.1; dt = 0.05; N = 5;
for k = 1:50
    N = N + (N*(1 - N/10) - h*N)*dt;
end
