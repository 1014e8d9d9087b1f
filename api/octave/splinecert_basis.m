function basis = splinecert_basis (varargin)
% SPLINECERT_BASIS  The Bezier extraction of any construction, such as TDHB-splines.
%
%   basis = splinecert_basis (hspace, hmsh, '--construction', 'tdhb')
%   basis = splinecert_basis (file, ...)
%
%   The struct has the variables of 'splinecert export'. On element e, which is the box from
%   basis.low(e,:) to basis.high(e,:), the functions have these Bernstein coefficients:
%
%     basis.extraction(:, basis.offsets(e)+1 : basis.offsets(e+1))
%
%   See also SPLINECERT_CHECK.

  file = [tempname() '.mat'];
  cleanup = onCleanup (@() remove_file (file));
  report = splinecert_run ('export', varargin{:}, '-o', file);
  basis = load (file);
  basis.notes = report.notes;
end
