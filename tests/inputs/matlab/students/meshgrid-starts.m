f = @(t,x) [x(2); -x(1) - 0.4*x(2)];
[X0, Y0] = meshgrid([-1 1], [0 2]);
for k = 1:numel(X0)
    [~, x] = ode45(f, [0 4], [X0(k) Y0(k)]);
end
