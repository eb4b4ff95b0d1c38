GM = 4*pi^2; ecc = 0.3;
s0 = [1-ecc 0 0 sqrt(GM*(1+ecc)/(1-ecc))];
[t,s] = ode113(@(t,s) [s(3:4); -GM*s(1:2)/norm(s(1:2))^3], [0 .7], s0);
