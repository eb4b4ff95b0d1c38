f = @(t,y) [y(2), -y(1) + t];
[t, y] = myeuler(f, [1 3], [1 0], 50);

function [t, y] = myeuler(f, tspan, y0, N)
h = (tspan(2) - tspan(1))/N;
t = tspan(1) + (0:N)'*h;
y = zeros(N+1, length(y0));
y(1,:) = y0;
for n = 1:N
    y(n+1,:) = y(n,:) + h*feval(f, t(n), y(n,:));
end
end
