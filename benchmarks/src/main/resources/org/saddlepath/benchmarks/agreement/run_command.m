function run_command(command, statement, by_hand)
% Runs one statement of the driver, as accurately as Dynare can, and records what it leaves. by_hand marks a call in
% the file's own MATLAB code.
global M_ oo_ options_
if any(strcmp(command, {'extended_path', 'dynare_identification'}))
  % These take minutes, and give nothing that is compared.
  write_record(struct('command', command, 'solved', true, 'by_hand', by_hand));
  return
end
% Results stay in oo_ until they are overwritten, and would pass for this command's.
earlier = oo_;
oo_ = rmfield(oo_, intersect(fieldnames(oo_), result_fields()));
if strcmp(command, 'perfect_foresight_solver')
  solved = solve_path(statement);
elseif strcmp(command, 'steady')
  solved = solve_steady_state(statement);
else
  solved = solve_tightly(command, statement);
end
write_record(setfield(snapshot(command, solved), 'by_hand', by_hand));
if isfield(earlier, 'irfs') && isfield(oo_, 'irfs')
  oo_.irfs = completed(oo_.irfs, earlier.irfs);
end
oo_ = completed(oo_, earlier);
end

function names = result_fields()
names = {'irfs', 'mean', 'var', 'autocorr', 'variance_decomposition', 'conditional_variance_decomposition', ...
         'SpectralDensity', 'forecast', 'SmoothedVariables', 'SmoothedShocks', 'SmoothedMeasurementErrors', ...
         'UpdatedVariables', 'shock_decomposition'};
end

function new = completed(new, old)
for name = setdiff(fieldnames(old), fieldnames(new))(:)'
  new.(name{1}) = old.(name{1});
end
end

function solved = solve_tightly(command, statement)
% Rounding error can exceed a tight tolerance, so the file's own comes last.
global M_ oo_ options_
settings = struct('nograph', true, 'riccati_tol', 0, 'filtered_theoretical_moments_grid', 512, ...
                  'noprint', strcmp(command, 'stoch_simul'));
if strcmp(command, 'stoch_simul')
  % Simulations, and responses above first order, are random. They are not compared, and so can be short.
  settings.replic = 1;
  settings.simul_replic = min(options_.simul_replic, 2);
  settings.periods = min(options_.periods, options_.drop + 2000);
elseif strcmp(command, 'dynare_estimation')
  settings.mode_compute = 'no_search';
  settings.cova_compute = 0;
  settings.plot_priors = 0;
  settings.mode_check = setfield(options_.mode_check, 'status', false);
  settings.particle = setfield(options_.particle, 'number_of_particles', 100);
  if isempty(options_.endo_vars_for_moment_computations_in_estimation) && evalin('base', 'isempty(var_list_)')
    settings.endo_vars_for_moment_computations_in_estimation = 'all_endogenous_variables';
  end
end
start = {M_, oo_, options_};
tolerances = [1e-12, 1e-10, 1e-8];
if isfield(oo_, 'tolerance_reached')
  tolerances = tolerances(tolerances >= oo_.tolerance_reached);
end
for tolerance = [tolerances(tolerances < options_.solve_tolf), options_.solve_tolf]
  [M_, oo_, options_] = start{:};
  settings.solve_tolf = tolerance;
  failure = attempt(statement, settings);
  solved = isempty(failure) && ~(strcmp(command, 'stoch_simul') && evalin('base', 'exist(''info'') && info(1)'));
  if solved
    return
  end
end
if ~isempty(failure)
  rethrow(failure);
elseif ~options_.noprint
  print_info(evalin('base', 'info'), false, options_);
end
end

function solved = solve_steady_state(statement)
% The file's own algorithm picks the solution, which is then refined until rounding error prevents it.
global M_ oo_ options_
evalin('base', statement);
solved = true;
oo_.tolerance_reached = options_.solve_tolf;
% Algorithms 0 to 3 can stall short of a tight tolerance, or take minutes to give up.
settings = struct('noprint', false, 'homotopy_mode', 0, 'solve_algo', max(options_.solve_algo, 4), ...
                  'steady', setfield(options_.steady, 'maxit', 6));
for tolerance = [1e-8, 1e-10, 1e-11, 1e-12, 1e-13]
  found = {M_, oo_};
  if ~isempty(attempt(statement, setfield(settings, 'solve_tolf', tolerance)))
    [M_, oo_] = found{:};
    return
  end
  oo_.tolerance_reached = tolerance;
end
end

function solved = solve_path(statement)
% The path is found as the file asks, and then refined. Rounding error can keep the refinement from its tolerance, so
% it stands if it meets the file's own.
global oo_ options_
evalin('base', statement);
solved = oo_.deterministic_simulation.status;
found = oo_;
if solved && ~(refine_path(statement, 1e-12) || refine_path(statement, options_.dynatol.f))
  oo_ = found;
end
end

function solved = refine_path(statement, tolerance)
global oo_ options_
settings = struct('dynatol', struct('f', tolerance, 'x', tolerance), 'solve_tolf', tolerance, ...
                  'no_homotopy', true, 'simul', setfield(options_.simul, 'maxit', 5));
solved = isempty(attempt(statement, settings)) && oo_.deterministic_simulation.status;
end

function failure = attempt(statement, settings)
% Runs the statement under other options, and puts the file's own back.
global options_
own = options_;
options_ = completed(settings, options_);
failure = [];
try
  evalin('base', statement);
catch failure
end
for name = fieldnames(settings)'
  options_.(name{1}) = own.(name{1});
end
end

function record = snapshot(command, solved)
global M_ oo_ options_ bayestopt_
record = struct('command', command, 'solved', solved);
record.M = only(M_, {'endo_names', 'exo_names', 'exo_det_names', 'param_names', 'params', 'orig_endo_nbr', ...
                     'aux_vars', 'maximum_lag', 'nstatic', 'nspred', 'Sigma_e', 'H', 'hessian_eq_zero'});
record.options = only(options_, {'order', 'periods', 'pruning', 'loglinear', 'logged_steady_state', 'linear', ...
                                 'block', 'smoother', 'nofunctions', 'nomoments', 'irf', 'hp_filter', 'bandpass', ...
                                 'conditional_variance_decomposition', 'forecast', 'forecasts', 'varobs', ...
                                 'varlist', 'prefilter'});
record.oo = only(oo_, [result_fields(), {'steady_state', 'var_list'}]);
switch command
  case {'stoch_simul', 'check'}
    record.oo.dr = oo_.dr;
  case 'perfect_foresight_solver'
    record.oo.endo_simul = oo_.endo_simul;
    record.oo.exo_simul = oo_.exo_simul;
  case 'dynare_estimation'
    if isfield(bayestopt_, 'pshape') && ~isempty(bayestopt_.pshape)
      point = oo_.posterior.optimization;
      record.point = point.mode;
      record.estimated = bayestopt_.name;
      record.objective = point.log_density;
      if any(bayestopt_.pshape > 0)
        b = bayestopt_;
        record.logprior = priordens(point.mode, b.pshape, b.p6, b.p7, b.p3, b.p4, 1);
      end
    end
end
end

function part = only(whole, names)
part = struct();
for name = names(isfield(whole, names))
  part.(name{1}) = whole.(name{1});
end
end
