x = 1; v = 0; t = 0;
for n = 1:100
    v = v + 0.1*(-x);
    x = x + 0.1*v;
    t = t + 0.1;
end
