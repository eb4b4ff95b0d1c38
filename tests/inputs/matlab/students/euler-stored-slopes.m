h = 0.2; t = 0:h:4; x(1) = 2;
for k = 1:length(t)-1
    slope(k) = -x(k) + sin(t(k));
    x(k+1) = x(k) + h*slope(k);
end
