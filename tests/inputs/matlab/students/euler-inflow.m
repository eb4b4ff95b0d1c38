dt = 0.1; t = 0:dt:5; V = 10; c = 1; q = 10;
for k = 1:50
    V(k+1) = V(k) + q*dt;
    c(k+1) = c(k) - dt*q*c(k)/V(k);
end
