FREQ__ = 4; INIT__ = dates('1990Q1'); NAMES__ = {'y'; 'c'}; TEX__ = {'y_{t}'; 'c'};
y = [1; 2; 3]; c = [4, 5, 6]';
