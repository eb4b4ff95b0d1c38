h = -0.1; t = 2:h:0; y = 1;
for k = 1:20
    y(k+1) = y(k) + h*t(k)*y(k);
end
