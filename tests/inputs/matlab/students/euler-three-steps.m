for h = [0.5 0.1]
    t = 0:h:2; y = 1;
    for k = 1:length(t)-1
        y(k+1) = y(k) + h*(t(k) - y(k));
    end
    if h == 0.5, plot(t, y), end
    break
end
