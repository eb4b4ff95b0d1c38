dt = 0.1; t = 0:dt:20;
I = zeros(size(t)); I(51:120) = 1.5;
v = zeros(size(t));
for i = 1:length(t)-1
    v(i+1) = v(i) + dt*(I(i) - v(i)/4);
end
