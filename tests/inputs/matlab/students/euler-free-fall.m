g = 9.8; dt = 0.1; t = 0:dt:2; y = 100; v = 0;
for k = 1:20
    y(k+1) = y(k) + v(k)*dt;
    v(k+1) = v(k) - g*dt;
end
