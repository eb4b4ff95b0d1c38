dt = 0.05; t = 0:dt:4; w = 3;
u = 2*sin(w*t);
x = zeros(size(t));
for n = 1:length(t)-1
    x(n+1) = x(n) + dt*(u(n) - x(n));
end
