m1 = 1; m2 = 2; k1 = 3; k2 = 1.5; c = 0.2;
M = diag([m1 m2]);
K = [k1+k2 -k2; -k2 k2];
C = c*eye(2);
A = [zeros(2) eye(2); -M\K -inv(M)*C];
B = [0 0 0 1/m2]';
[t, z] = ode45(@(t,z) A*z + B*cos(2*t), 0:0.01:5, [1 0 0 0]');
