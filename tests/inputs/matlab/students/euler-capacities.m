dt = 0.1; x = [1 1]; cap = [5 8];
for n = 1:100
    x = x + dt*min(x, cap);
end
