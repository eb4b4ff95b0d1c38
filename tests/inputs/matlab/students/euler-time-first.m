h = 0.1; t = 0; y = 1;
for n = 1:20
    t = t + h;
    y = y + h*(t - y);
end
