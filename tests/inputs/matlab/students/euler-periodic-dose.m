dt = 0.05; c = 0;
for k = 1:200
    c = c + dt*(20*(mod(k, 40) == 1) - c);
end
