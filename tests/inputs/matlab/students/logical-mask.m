r = [0.5; 0.2; 0.3];
growing = r > 0;
[t, x] = ode45(@(t,x) r(growing).*x, [0 2], [1 1 1]);
