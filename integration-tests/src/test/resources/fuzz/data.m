clear all; % quarterly
%{
y = [8 8];
%}
d = [1 10 ... more
  5; 2 20 6
  4 4e1 NaN; 5 50 -Inf];
y = 100 * log(d(2:end, 1)); c = d(2:4, 2) ./ d(1:3, 2) - 1;
g = demean(diff(d(:, 2))); h = exp(-y / 100) - mean(y); keep = (1:4)'; m = d(keep >= 2, 1);
time = (1990.75:0.25:1991.25)';
