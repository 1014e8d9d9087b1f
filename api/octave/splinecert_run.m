function report = splinecert_run (command, varargin)
% SPLINECERT_RUN  Run a command of splinecert, and return its report as a struct.
%
%   report = splinecert_run ('dimension', hspace, hmsh)
%   splinecert_run ('plot', hspace, hmsh, '-o', 'mesh.svg');
%   reports = splinecert_run ('compare', file);
%
%   Further arguments are the command's flags. Several reports, as of the objects of one file, come
%   as a cell array. Each has the program's exit status as the field 'status'.
%
%   The program is the one that the environment variable SPLINECERT names, or else the one that was
%   installed with this file, or else the one on the PATH.
%
%   See also SPLINECERT_CHECK.

  if (nargin < 2 || (~is_text (varargin{1}) && nargin < 3))
    error ('splinecert:input', 'give hspace and hmsh, or the name of a file');
  end
  notes = {};
  if (is_text (varargin{1}))
    words = cellfun (@as_word, varargin, 'UniformOutput', false);
  else
    file = [tempname() '.json'];
    remove_input = onCleanup (@() remove_file (file));
    [construction, notes] = splinecert_write (varargin{1}, varargin{2}, file);
    words = [{file}, cellfun(@as_word, varargin(3:end), 'UniformOutput', false)];
    is_chosen = any (strncmp (words, '--construction', 14));
    if (~is_chosen && ~any (strcmp (command, {'compare', 'complex', 'dimension'})))
      words = [words, {'--construction', construction}];
    end
  end

  messages = tempname ();
  remove_messages = onCleanup (@() remove_file (messages));
  words = cellfun (@quoted, [{program(), as_word(command)}, words], 'UniformOutput', false);
  [status, printed] = system ([strjoin(words, ' ') ' --json --quiet 2>' quoted(messages)]);
  lines = regexp (printed, '[^\n]+', 'match');
  said = strtrim (fileread (messages));
  if (status == 126 || status == 127)
    error ('splinecert:missing', '%s\n  remedy: %s', said, ...
           'put splinecert on the PATH, or name it in the environment variable SPLINECERT');
  elseif (status == 2 || (status == 1 && isempty (lines)))
    error ('splinecert:input', '%s', said);
  elseif (status > 3 || isempty (lines) || (status == 3 && ~isempty (said)))
    error ('splinecert:limit', 'splinecert ended with the status %d: %s', status, said);
  end

  report = cellfun (@(line) decoded (line, status, notes), lines, 'UniformOutput', false);
  if (numel (report) == 1)
    report = report{1};
  end
end

function report = decoded (line, status, notes)
  % 'function' is a keyword, for which Octave and MATLAB would each make up a name.
  report = jsondecode (regexprep (line, '([{,])"function":', '$1"number":'));
  report.status = status;
  if (isfield (report, 'notes') && ~isempty (report.notes))
    notes = [notes(:); report.notes(:)];
  end
  report.notes = notes(:);
end

function answer = is_text (value)
  answer = ischar (value) || isa (value, 'string');
end

function word = as_word (value)
  if (is_text (value))
    word = char (value);
  elseif (isnumeric (value) && isscalar (value))
    word = sprintf ('%.15g', value);
  else
    error ('splinecert:input', 'a flag or its value is a %s; give text or one number', ...
           class (value));
  end
end

function text = quoted (word)
  text = ['''' strrep(word, '''', '''\''''') ''''];
end

function path = program ()
  path = getenv ('SPLINECERT');
  if (isempty (path))
    path = fullfile (fileparts (mfilename ('fullpath')), '..', '..', '..', 'bin', 'splinecert');
    if (~exist (path, 'file'))
      path = 'splinecert';
    end
  end
end
