function [t, y] = spring(k, c, tf)
%SPRING A damped spring.
if nargin < 3 || isempty(tf), tf = 6; end
if nargin < 2, c = 0.3; end
if nargin < 1, k = 4; end
[t, y] = ode45(@(t,y) [y(2); polyval([-0.5 0 -k 0], y(1)) - c*y(2)], [0 tf], [1 0]);
if nargout == 0
    plot(t, y)
end
