a = 0; b = 2; n = 16; dx = (b-a)/n;
x = a; y = 0.5;
for j = 1:n
    y(j+1) = y(j) + dx*(y(j) - x(j)^2 + 1);
    x(j+1) = a + j*dx;
end
