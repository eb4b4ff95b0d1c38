k = 0.8;
[t, y] = ode45(@(t,y) leak(t,y,k), [0 4], [1 -0.5]);

function dy = leak(t, y, k)
y(y < 0) = 0;
dy = [-k*y(1); 1 - y(2)];
end
