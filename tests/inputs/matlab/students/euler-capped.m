dt = 0.1; x = 1;
for n = 1:100
    x = min(x, 20);
    x = x + dt*x;
end
