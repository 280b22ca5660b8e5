@#define sectors = ["a", "b"] | ["c"]
@#define half(n) = n / 2 + 0 * exp(log(2)) ^ 2
@#define pairs = [(i, j) for (i, j) in (1:2) * (1:2:3) when i != j && !(j > 5 || false)]
@#define word = "x" + (string) 1 + sectors[2] + "yz"[1:2]
@#define rest = [s in sectors - ["c"] when s in ["a"]] & sectors
@#includepath "."
@#include "part" + ".mod"
var
@#for s in sectors when s != "c"
  z_@{s}
@#endfor
; varexo e;
model;
@#ifndef missing
  z_a = @{half(1)} * z_a(-@{length(rest)}) + e;
@#else
  @#error "missing is " + word
@#endif
@#if defined(word) && isstring(word) && (bool) 0
  z_b = 1;
@#elseif sum([1, 2]) >= mod(7, 4) && !isempty([1] ^ 2) && (real) "1" == max(1, floor(0.5))
  z_b = 0
  @#for (i, j) in pairs
    + @{i * j} * z_a(-@{j})
  @#endfor
  ;
@#endif
end;
@#echo word
@#echomacrovars
