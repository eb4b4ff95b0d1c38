dt = 0.1; x = 1; r = 0.2;
for i = 1:300
    if i == 100, r = -0.1; end
    x = x + dt*r*x;
end
