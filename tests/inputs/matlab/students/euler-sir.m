beta = 0.3; gamma = 0.1; dt = 0.1; T = 50;
t = 0:dt:T; n = length(t);
S = zeros(1,n); I = S; R = S;
S(1) = 0.99; I(1) = 0.01;
for i = 1:n-1
    dS = -beta*S(i)*I(i);
    dR = gamma*I(i);
    S(i+1) = S(i) + dS*dt;
    I(i+1) = I(i) - (dS + dR)*dt;
    R(i+1) = R(i) + dR*dt;
    if mod(i,100) == 0, fprintf('%d\n', i); end
end
