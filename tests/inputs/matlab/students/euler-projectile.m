g = 9.8; c = 0.1; h = 0.01;
x(1) = 0; y(1) = 0; vx(1) = 20*cosd(40); vy(1) = 20*sind(40); t(1) = 0;
i = 1;
while t(i) < 2
    v = sqrt(vx(i)^2 + vy(i)^2);
    x(i+1) = x(i) + h*vx(i);
    y(i+1) = y(i) + h*vy(i);
    vx(i+1) = vx(i) - h*c*v*vx(i);
    vy(i+1) = vy(i) - h*(g + c*v*vy(i));
    t(i+1) = t(i) + h;
    i = i + 1;
end
