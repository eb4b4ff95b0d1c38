delta = 0.2; dt = 0.25; N = 100;
for k = 1:40
    N = N - N*dt*delta;
end
