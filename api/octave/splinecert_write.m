function [construction, notes] = splinecert_write (hspace, hmsh, file)
% SPLINECERT_WRITE  Write a hierarchical space of GeoPDEs as an input of splinecert.
%
%   [construction, notes] = splinecert_write (hspace, hmsh, 'space.json')
%
%   Cells and functions are written by their indices, so no domain is rounded. 'construction' is
%   what --construction must be for the functions of hspace: hb, thb, shb or sthb. 'notes' says what
%   the file leaves out. The space must be scalar, on one patch, and not periodic.
%
%   See also SPLINECERT_CHECK.

  if (has_field (hmsh, 'npatch'))
    refuse ('this mesh has several patches', 'write them as a file of the kind multipatch');
  end
  require_fields (hspace, 'hspace', {'space_of_level', 'active', 'type', 'truncated'});
  require_fields (hmsh, 'hmsh', {'mesh_of_level', 'deactivated', 'nsub'});
  spaces = hspace.space_of_level;
  meshes = hmsh.mesh_of_level;
  first = spaces(1);
  if (~has_field (first, 'knots'))
    refuse ('this space is not scalar', 'give the space of one component');
  end
  if (has_field (first, 'periodic_dir') && ~isempty (first.periodic_dir))
    refuse ('this space is periodic', 'write it as a file with the key ''periodic''');
  end
  degree = first.degree;
  knots = first.knots;
  if (~iscell (knots))
    knots = {knots};
  end
  coarsest = meshes(1);
  cells = coarsest.nel_dir;
  if (~isequal (cells(:), cellfun (@(own) numel (unique (own)) - 1, knots(:))))
    refuse ('the cells of hmsh are not the knot spans of hspace', ...
            'make the mesh from the distinct knots of the space');
  end
  repeats = ones (size (degree));
  if (has_field (hspace, 'regularity'))
    regularity = hspace.regularity;
    repeats = degree(:) - regularity(:);
  end

  refined = hmsh.deactivated;
  levels = {};
  for level = find (~cellfun ('isempty', refined(:)'))
    mesh = meshes(level);
    levels{end+1} = sprintf ('{"split":%s,"multiplicity":%s,"refine":%s}', ...
                             integers (hmsh.nsub), integers (repeats), ...
                             unravelled (refined{level}, mesh.nel_dir));
  end
  active = hspace.active;
  for level = 1:numel (active)
    space = spaces(level);
    active{level} = unravelled (active{level}, space.ndof_dir);
  end
  text = sprintf ('{"kind":"hierarchical","degree":%s,"knots":%s,\n"levels":%s,\n"active":%s}', ...
                  integers (degree), list (cellfun (@numbers, knots, 'UniformOutput', false)), ...
                  list (levels), list (active));
  write_whole (file, text);

  names = {'hb', 'thb'; 'shb', 'sthb'};
  construction = names{1 + strcmpi(hspace.type, 'simplified'), 1 + logical(hspace.truncated)};
  notes = {};
  if (has_field (first, 'space_type') && strcmpi (first.space_type, 'nurbs'))
    notes = {['The NURBS weights were not used: the results are about the B-splines. Positive ' ...
              'weights change neither independence nor the dimension.']};
  end
end

function refuse (cause, remedy)
  error ('splinecert:input', '%s\n  remedy: %s', cause, remedy);
end

% GeoPDEs has objects, whose fields can be read but not listed.
function answer = has_field (owner, name)
  try
    value = owner.(name);
    answer = true;
  catch
    answer = false;
  end
end

function require_fields (owner, what, names)
  for name = names
    if (~has_field (owner, name{1}))
      refuse (sprintf ('%s has no field ''%s''', what, name{1}), ...
              'give a hierarchical_space of GeoPDEs, and then its hierarchical_mesh');
    end
  end
end

function text = list (items)
  text = ['[' strjoin(items(:)', ',') ']'];
end

function text = integers (values)
  text = list (arrayfun (@(value) sprintf ('%d', value), values, 'UniformOutput', false));
end

function text = numbers (values)
  text = list (arrayfun (@number, double (values), 'UniformOutput', false));
end

% The shortest decimal that gives it back. But halving is exact in doubles, and prints inexactly.
function text = number (value)
  for digits = 15:17
    text = sprintf ('%.*g', digits, value);
    if (str2double (text) == value)
      break
    end
  end
  [mantissa, exponent] = log2 (value);
  if (numel (text) >= 15 && mod (mantissa * 2^42, 1) == 0 && abs (exponent) < 42)
    text = sprintf ('%.0f/%.0f', mantissa * 2^42, 2^(42 - exponent));
  end
  text = ['"' text '"'];
end

% Flat indices count from 1, with the first direction fastest.
function text = unravelled (flat, sizes)
  rest = double (flat(:)') - 1;
  indices = zeros (numel (sizes), numel (rest));
  for k = 1:numel (sizes)
    indices(k,:) = mod (rest, sizes(k));
    rest = (rest - indices(k,:)) / sizes(k);
  end
  text = '[]';
  if (~isempty (indices))
    text = sprintf (['[' strjoin(repmat ({'%d'}, 1, numel (sizes)), ',') '],'], indices);
    text = ['[' text(1:end-1) ']'];
  end
end

function write_whole (file, text)
  [stream, cause] = fopen (file, 'w');
  if (stream < 0)
    refuse (sprintf ('%s cannot be written: %s', file, cause), 'name a file in a folder of yours');
  end
  written = fwrite (stream, text);
  if (fclose (stream) ~= 0 || written ~= numel (text))
    remove_file (file);
    refuse (sprintf ('%s could not be written whole', file), 'see that there is room for it');
  end
end
