h = 0.2; t = 0:h:4; x(1) = 2; slope(1) = -2;
for k = 1:length(t)-1
    x(k+1) = x(k) + h*slope(k);
    slope(k+1) = -x(k+1);
end
