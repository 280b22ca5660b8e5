var x z; varexo e u; parameters rho phi;
@#define n = [1]
rho = 0.5; phi = 0.2 * @{n[1]};
model; x = rho * x(-1) + e; z = phi * z(+1) + x + u; end;
v = [0.3 0.9; 1 2]'; v(2, end) = sum(1:3); w = zeros(2, 2) + eye(2) .* ones(2); s = 'rho'; n = size(v, 1); q = inv(w) * v(:, 1);
for i = 1:2
  if i > 1 && ~isempty(v), set_param_value(s, v(1, 1)); elseif strcmp(s, 'phi'), phi = M_.params(1); else, disp('no'); end
end
options_.order = 1; % a comment
shocks(overwrite); var e; stderr 0.1; var u = 2; var e, u = 0.01; end;
steady(maxit=9, nocheck); check; resid; model_diagnostics;
varobs x; estimated_params; rho, beta_pdf, 0.5, 0.2; stderr e, 0.1, 0, 5, inv_gamma_pdf, 0.1, 2; end;
stoch_simul(order=2, pruning, irf=8, irf_shocks=(e), periods=200, drop=10, hp_filter=1600, ar=3, conditional_variance_decomposition=[1:3]) x;
estimation(datafile='q.csv', mh_replic=100, mh_nblocks=2, mh_drop=0.5, mh_jscale=0.3, first_obs=2, nobs=5, presample=1, prefilter=1,
  lik_init=1, mode_compute=4, optim=('MaxIter', 5), smoother, bayesian_irf, forecast=4) x;
shock_decomposition x; forecast(periods=3); calib_smoother(datafile='q.csv');
initval; x = 0; e = 0; end; endval; e = 0.1; end; steady;
shocks; var u; periods 1 2:4; values 0.1 (rho / 2); end;
perfect_foresight_setup(periods=20); perfect_foresight_solver(maxit=5); simul(periods=10); rplot x;
verbatim; plot(oo_.irfs.x_e); end;
