%% SIR with a lockdown on day 20
clear; close all; clc
format long
p.beta = 0.4;   % contacts a day
p.gamma = 1/7;
p.N = 1e4;
y0 = [p.N-10; 10; 0];
[t, Y] = ode45(@(t,y) sir(t,y,p), [0 60], y0);
figure('Color', 'w', 'Position', [100 100 600 400]);
plot(t, Y(:,1), 'b-', t, Y(:,2), 'r--', t, Y(:,3), 'g:', 'LineWidth', 2)
legend({'S','I','R'}, 'Location', 'best'); grid on
[peak, k] = max(Y(:,2));
fprintf('Peak: %.0f on day %.1f (%d%%)\n', peak, t(k), round(100*peak/p.N));

function dydt = sir(t, y, p)
    if t > 20
        p.beta = p.beta/2;
    end
    new = p.beta*y(1)*y(2)/p.N;
    dydt = [-new
            new - p.gamma*y(2)
            p.gamma*y(2)];
end
