// y has two steady states, a - sqrt(x) and a + sqrt(x). The homotopy follows the lower one, while a search from
// the first guess would find the other. The final values stay in force.
// gives steady values y = -22
// gives simulate paths y 4 = -22
var y; varexo x; parameters a;
a = 0;
model; (y - a)^2 + 0.1*(y - y(-1)) = x; end;
initval; x = 1; y = -1; end;
homotopy_setup; a, -20; x, 1, 4; end;
steady(homotopy_mode=1, homotopy_steps=50);
perfect_foresight_setup(periods=5);
perfect_foresight_solver;
