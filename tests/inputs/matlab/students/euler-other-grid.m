h = 0.1; t = 1; y = 1; yy = -2:0.1:2;
for n = 1:20
    y = y + h*(t - y);
    t = t + h;
end
