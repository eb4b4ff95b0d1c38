dt = 0.1; t = 0:dt:20;
I = 2*(t > 3 & t <= 9.7);
v = 0;
for i = 1:length(t)-1
    v = v + dt*(I(i) - v/4);
end
