function no_display(folder, names)
% Hides the functions of these names behind ones that do nothing. The list has spaces between them.
for name = strsplit(names)
  out = fopen(fullfile(folder, [name{1} '.m']), 'w');
  fprintf(out, 'function varargout = %s(varargin)\nvarargout = cell(1, nargout);\nend\n', name{1});
  fclose(out);
end
warning('off', 'Octave:shadowed-function');
addpath(folder);
end
