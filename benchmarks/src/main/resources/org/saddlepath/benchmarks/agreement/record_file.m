function record_file(file)
% Runs a .mod file of the current folder in Dynare, and records the results of each command.
% Dynare calls the hook between writing its driver and running it.
[~, name] = fileparts(file);
hooks = fullfile(pwd, name, 'hooks');
[~, ~] = mkdir(hooks);
hook = fopen(fullfile(hooks, 'postprocessing.m'), 'w');
fprintf(hook, 'instrument_driver(''%s'');\n', strrep(fullfile(pwd, ['+' name], 'driver.m'), '''', ''''''));
fclose(hook);
% MATLAB reads spreadsheets without being asked.
if ~isempty(pkg('list', 'io'))
  pkg('load', 'io');
end
try
  dynare(file, 'nograph', 'nointeractive', 'nolog', 'nostrict', 'onlyclearglobals');
  ending = '';
catch failure
  ending = failure.message;
end
write_record(struct('ending', ending));
end
