dt = 0.1; a = 10; b = 0;
for n = 1:100
    b = b + dt*(max(a - 5, 0) - b);
    a = a - dt*max(a - 5, 0);
end
