k = 1e-15; dt = 0.1; c = 1e15; x = 0;
for n = 1:100
    x = x + dt*(c/1e15 - x);
    c = c - dt*k*c^2;
end
