f = inline('[y(2); -y(1) + cos(t)]', 't', 'y');
[t, y] = ode45(f, [0 3], [1 0]);
