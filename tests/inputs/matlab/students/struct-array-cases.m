cases(1).k = 0.5; cases(2).k = 2;
[t, y] = ode45(@(t,y) -cases(2).k*y, [0 1], 1);
