dt = 0.01; y = 10; v = 0;
for n = 1:1000
    y = y + dt*v;
    v = v - dt*(9.8 + 0.1*v);
    if y < 0, break; end
end
