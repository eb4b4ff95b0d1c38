mu = 20;
opts = odeset('RelTol',1e-6, ...
              'AbsTol',[1e-8 1e-8], ...  tight
              'Stats','off');
tic
[T,Y] = ode15s(@(t,y) [y(2); mu*(1-y(1)^2)*y(2)-y(1)], [0 10], [2 0], opts);
toc
plot(T,Y(:,1),'-o'), title(['van der Pol, \mu = ' num2str(mu)])
