global SIGMA RHO BETA
SIGMA = 10.; RHO = 28.; BETA = 8./3.;
[t, u] = ode45('lorenzeq', [0, 2], [1 1 1]);
plot3(u(:,1), u(:,2), u(:,3)); view(30, 20)

function ydot = lorenzeq(t, y)
global SIGMA RHO BETA
A = [ -BETA    0     y(2)
         0  -SIGMA   SIGMA
      -y(2)   RHO    -1  ];
ydot = A*y;
end
