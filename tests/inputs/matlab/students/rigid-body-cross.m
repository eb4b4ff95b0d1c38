I = diag([1 2 3]);
[t,w] = ode45(@(t,w) I\(-cross(w, I*w)), [0 4], [1 0.1 0.5]);
