k = 0.3;
sol = ode45(@(t,y) -k*y, [0 5], 10);
sol2 = ode45(@(t,y) -k*y, [0 5], sol.y(1,end));
