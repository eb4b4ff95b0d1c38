doses = [1 3 5]; 
[t, c] = ode45(@(t,c) pk(t, c, doses), [0 7], 0);

function dc = pk(t, c, doses)
u = 0;
for k = 1:numel(doses)
    if t >= doses(k) && t < doses(k) + 0.5
        u = u + 4;
    end
end
dc = u - 0.3*c;
end
