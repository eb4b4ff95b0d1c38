global q
q = 1;
[t, x] = ode45(@rates, [0 4], 0);

function dx = rates(t, x)
global q
reset_q();
if t > 2
    raise_q();
end
dx = q - x;
end
function reset_q()
global q
q = 1;
end
function raise_q()
global q
q = 3;
end
