p = [0.7 0.8 12.5 0.5];
sol = ode45(@(t,y) fhn(t,y,p), [0 30], [-1; 1]);

function dy = fhn(t, y, p)
c = num2cell(p);
[a, b, tau, I] = c{:};
v = y(1); w = y(2);
dy(1,1) = v - v^3/3 - w + I;
dy(2,1) = (v + a - b*w)/tau;
end
