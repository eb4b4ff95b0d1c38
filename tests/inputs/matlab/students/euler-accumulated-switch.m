dt = 0.1; t = 0; x = 0;
for n = 1:100
    x = x + dt*((t >= 1) - 0.1*x);
    t = t + dt;
end
