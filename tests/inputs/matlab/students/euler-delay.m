dt = 0.1; x = ones(1, 11);
for i = 11:110
    x(i+1) = x(i) - dt*x(i-10);
end
