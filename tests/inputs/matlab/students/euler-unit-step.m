r = 0.03; K = 500; dt = 1;
t = 1950:dt:2000; P = 20;
for i = 1:length(t)-1
    P(i+1) = P(i) + dt*(r*P(i)*(1 - P(i)/K) + 0.01*(t(i) - 1950));
end
