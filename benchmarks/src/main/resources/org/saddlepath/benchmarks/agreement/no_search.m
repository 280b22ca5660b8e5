function [point, value, status] = no_search(objective, point, varargin)
% An optimiser for mode_compute that stays at its start, so that Dynare goes on as if it had found the mode.
value = feval(objective, point, varargin{:});
status = 1;
end
