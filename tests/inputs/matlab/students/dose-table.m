ke = 0.2;
times = [0 2 4 8]; rate = [0 5 1 0];
[t, C] = ode45(@(t,C) interp1(times, rate, t) - ke*C, [0 8], 0);
