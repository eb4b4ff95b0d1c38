scenario = 'Harvest';
if ~exist('r', 'var'), r = 0.8; end
switch lower(scenario)
    case {'none', 'closed'}
        H = 0;
    case 'harvest'
        H = 5;
    otherwise
        error('Unknown scenario');
end
if strcmpi(scenario, 'HARVEST'), K = 100; else, K = 50; end
[t, N] = ode45(@(t,N) r*N.*(1-N/K) - H, [0 10], 20);
try
    saveas(gcf, 'harvest.png');
catch err
    disp(err.message)
end
