function hh
gNa = 120; gK = 36; gL = 0.3; ENa = 50; EK = -77; EL = -54.4; Cm = 1;
Iapp = @(t) 10*(t >= 1 & t < 6);
V0 = -65;
y0 = [V0, am(V0)/(am(V0)+bm(V0)), 0.6, 0.32];
[t, y] = ode15s(@rhs, [0 12], y0);
plot(t, y(:,1)); xlabel('Time (ms)'); ylabel('V (mV)');
    function dy = rhs(t, y)
        V = y(1); m = y(2); h = y(3); n = y(4);
        INa = gNa*m^3*h*(V-ENa); IK = gK*n^4*(V-EK);
        dy = [(Iapp(t) - INa - IK - gL*(V-EL))/Cm; ...
              am(V)*(1-m) - bm(V)*m; ...
              0.07*exp(-(V+65)/20)*(1-h) - h/(1+exp(-(V+35)/10)); ...
              0.01*(V+55)/(1-exp(-(V+55)/10))*(1-n) - 0.125*exp(-(V+65)/80)*n];
    end
end
function a = am(V), a = 0.1*(V+40)./(1-exp(-(V+40)/10)); end
function b = bm(V), b = 4*exp(-(V+65)/18); end
