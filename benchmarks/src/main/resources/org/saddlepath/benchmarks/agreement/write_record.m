function write_record(record)
% Appends a structure to the file that the variable RECORDING names. Each array is a line with its path and its size,
% and then its big-endian doubles by columns. Each text is a line with its path, 'text' and its words. Tabs separate
% the fields of a line, and an empty line ends the record.
out = fopen(getenv('RECORDING'), 'a', 'ieee-be');
write_value(out, '', record);
fprintf(out, '\n');
fclose(out);
end

function write_value(out, path, value)
if ischar(value) || iscellstr(value)
  words = cellstr(value);
  fprintf(out, '%s\ttext', path);
  for k = 1:numel(words)
    words{k}(words{k} < 32) = ' ';
    fprintf(out, '\t%s', words{k});
  end
  fprintf(out, '\n');
elseif isstruct(value) && isscalar(value) && ~strcmp(path, '/M/aux_vars')
  for name = fieldnames(value)'
    write_value(out, [path '/' name{1}], value.(name{1}));
  end
elseif isstruct(value)
  write_value(out, path, num2cell(value));
elseif iscell(value)
  for k = 1:numel(value)
    write_value(out, sprintf('%s/%d', path, k), value{k});
  end
elseif isnumeric(value) || islogical(value)
  fprintf(out, '%s%s\n', path, sprintf('\t%d', size(value)));
  fwrite(out, full(real(double(value))), 'double');
  if ~isreal(value)
    write_value(out, [path '/imaginary'], imag(value));
  end
end
end
