// The second block replaces the first, and what it leaves out is zero, the lagged shock too: y(1) = 0.25 * 4.
// gives simulate paths y 0 = 1
// warns histval gives no value to y(0), e(0)
var y; varexo e;
model; y = 0.5*y(-1) + 0.25*y(-2) + e(-1); end;
initval; e = 1; y = 4; end;
histval; y(0) = 2; end;
histval; y(-1) = 4; end;
perfect_foresight_setup(periods=8);
perfect_foresight_solver;
