function report = splinecert_check (varargin)
% SPLINECERT_CHECK  Decide exactly whether hierarchical splines are a basis.
%
%   report = splinecert_check (hspace, hmsh)
%   report = splinecert_check (hspace, hmsh, '--only', 'independent,complete', '--vanish', 'all')
%   report = splinecert_check (file, ...)
%
%   hspace and hmsh are those of GeoPDEs, and further arguments are flags of 'splinecert check'.
%   The report is a struct with the keys of 'splinecert check --json', such as
%
%     report.properties.independent.holds    true, false, or [] if it is undecided
%     report.conditions.as_listed.holds      whether hspace.active is what was checked
%     report.notes                           what was changed, dropped or not examined
%     report.status                          0 if all that is required holds, 1 if not, 3 undecided
%
%   Functions, levels and directions count from 0, so function k is degree of freedom k + 1.
%   Bad input raises the error 'splinecert:input', and a limit 'splinecert:limit'.
%
%   See also SPLINECERT_BASIS, SPLINECERT_RUN, SPLINECERT_WRITE.

  report = splinecert_run ('check', varargin{:});
end
