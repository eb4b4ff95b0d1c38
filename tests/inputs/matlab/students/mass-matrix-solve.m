function arm
[t, q] = ode45(@eom, [0 2], [0.5; -0.3; 0; 0]);
plot(t, q)
end

function dq = eom(~, q)
g = 9.81;
d = q(1) - q(2);
M = [2, cos(d); cos(d), 1];
F = [-q(4)^2*sin(d) - 2*g*sin(q(1)); q(3)^2*sin(d) - g*sin(q(2))];
dq = [q(3:4); M\F];
end
