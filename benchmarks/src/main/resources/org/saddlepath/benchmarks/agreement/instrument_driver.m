function instrument_driver(driver)
% Hands each computing statement of Dynare's driver to run_command.
if ~exist(driver, 'file')
  return
end
% Octave's regular expressions need UTF-8, and only comments and labels hold other bytes.
text = fileread(driver);
text(text > 127) = '?';
text = regexprep(text, '(?<=[\n;,])[ \t]*(steady|perfect_foresight_solver)[ \t]*;', ...
                 'run_command(''$1'', ''$1;'', false);');
% A file's checks of its own results can fail for want of a mode search or of long simulations.
text = regexprep(text, '(?<![\w.])error(?= *\()', 'warning');
functions = ['check|stoch_simul|dynare_estimation|evaluate_smoother|shock_decomposition|dyn_forecast|' ...
             'extended_path|dynare_identification'];
[calls, rest] = regexp(text, ['^[ \t]*((?:[][\w., ~]+=)? *)(' functions ')(\([^;\n]*\));'], ...
                       'tokens', 'split', 'lineanchors');
out = fopen(driver, 'w');
for k = 1:numel(calls)
  statement = strrep([calls{k}{:} ';'], '''', '''''');
  command = calls{k}{end - 1};
  % The preprocessor lists the variables just before stoch_simul, and ignores the value of extended_path.
  by_hand = strcmp(command, 'stoch_simul') && isempty(regexp(rest{k}, 'var_list_ = \{[^}]*\};\n\z', 'once')) ...
            || strcmp(command, 'extended_path') && ~startsWith(statement, command);
  fprintf(out, '%srun_command(''%s'', ''%s'', %d);', rest{k}, command, statement, by_hand);
end
fprintf(out, '%s', rest{end});
fclose(out);
end
