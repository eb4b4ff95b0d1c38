[t, x] = ode45(@(t,x) force(t) - x, [0 4], 0);

function F = force(t)
if t < 1
    F = t; return
elseif t < 2
    F = 1; return
end
F = exp(2 - t);
end
