@#ifdef sectors
parameters rho_@{sectors[1]}; rho_@{sectors[1]} = 1;
@#endif
