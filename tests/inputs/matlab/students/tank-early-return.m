A = 2; a = 0.05; g = 9.81;
[t, h] = ode45(@(t,h) drain(t,h,A,a,g), [0 30], 1.5);

function dh = drain(t, h, A, a, g)
if h <= 0.2
    dh = 0.01*(0.2 - h) - 0.001;
    return
end
dh = -a/A*sqrt(2*g*h);
end
