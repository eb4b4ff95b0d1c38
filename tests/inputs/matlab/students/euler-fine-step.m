k = 2; dt = 1e-4; t = 0:dt:20;
exact = cos(sqrt(k)*t).*exp(0*t);
x = zeros(size(t)); v = x; x(1) = 1;
for n = 1:numel(t)-1
    x(n+1) = x(n) + dt*v(n);
    v(n+1) = v(n) - dt*k*x(n);
end
