// y = 2 a x. Without homotopy_mode the block does nothing.
// gives steady values y = 2
// gives steady-2 values y = 12
// warns homotopy_mode is not set
var y; varexo x; parameters a;
a = 1;
model; y = 0.5*y(-1) + a*x; end;
initval; x = 1; y = 2; end;
homotopy_setup; a, 3; x, 2; end;
steady;
steady(homotopy_mode=2, homotopy_steps=3);
