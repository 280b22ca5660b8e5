// A macro function sees the file's s, not the parameter s of its caller: 11 + 2. mod has the sign of the dividend.
// gives steady values y = 13
// gives steady values z = -1
@#define s = 10
@#define inner(x) = x + s
@#define outer(s) = inner(1) + s
var y z; varexo e;
model; y = @{outer(2)} + e; z = @{mod(-7, 3)}; end;
steady;
