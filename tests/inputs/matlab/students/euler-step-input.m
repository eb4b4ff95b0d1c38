tau = 10; dt = 0.1; R = 2;
t = 0:dt:10;
V = -70*ones(size(t));
for k = 2:numel(t)
    if t(k-1) >= 2.3 && t(k-1) < 5.1
        I = 8;
    else
        I = 0;
    end
    V(k) = V(k-1) + dt/tau*(-(V(k-1) + 70) + R*I);
end
