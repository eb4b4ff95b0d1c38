g = 9.81; L = 0.5; b = .1;
theta0 = 60*pi/180;
pend = @(t,x) [x(2); -g/L*sin(x(1)) - b*x(2)];
tt = linspace(0, 2*pi*sqrt(L/g)*3, 400);
[t,x] = ode23(pend, tt, [theta0, 0]);
E = 0.5*L^2*x(:,2).^2 + g*L*(1 - cos(x(:,1)));
for k = 1:100:length(t)
    plot([0 L*sin(x(k,1))], [0 -L*cos(x(k,1))], 'o-'); axis([-1 1 -1 1]); axis square
    drawnow
end
