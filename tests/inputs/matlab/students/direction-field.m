a = 1.2; b = 0.6; c = 0.8; d = 0.3;
f = @(t,Y) [a*Y(1) - b*Y(1)*Y(2); -c*Y(2) + d*Y(1)*Y(2)];
[x,y] = meshgrid(linspace(0,8,20), linspace(0,6,20));
u = zeros(size(x)); v = zeros(size(x));
t = 0;
for i = 1:numel(x)
    Yprime = f(t,[x(i); y(i)]);
    u(i) = Yprime(1);
    v(i) = Yprime(2);
end
quiver(x,y,u,v,'r'); figure(gcf)
hold on
for y20 = [0.5 1 1.5]
    [ts,ys] = ode45(f,[0,10],[2;y20]);
    plot(ys(:,1),ys(:,2))
    plot(ys(end,1),ys(end,2),'ks') % end
end
hold off
