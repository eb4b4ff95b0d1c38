alpha = 50; n = 2.5;
f = @(t,p) alpha./(1 + circshift(p,1).^n) - p;
[t,p] = ode45(f, [0 5], (1:3)');
