pars = {0.5, 100, 0.1};
ics = {[10 1], [50 2]};
names = {'low', 'high'};
for k = 1:length(ics)
    [t, y] = ode45(@(t,y) model(t, y, pars{:}), [0 8], ics{k});
    results{k} = y; %#ok<SAGROW>
    out.(names{k}) = y(end, :);
end

function dy = model(t, y, r, K, m)
dy = zeros(size(y));
dy(1) = r*y(1)*(1 - y(1)/K) - 0.02*y(1)*y(2);
dy(2) = 0.01*y(1)*y(2) - m*y(2);
end
