function [hspace, hmsh] = geopdes_stand_in ()
% A small stand-in for GeoPDEs: structs with only the fields that are read. They hold 4 by 3
% biquadratic cells, with the 2 by 2 at the origin refined.
  hmsh.nsub = [2 2];
  hmsh.mesh_of_level = struct ('nel_dir', {[4 3], [8 6]});
  hmsh.deactivated = {[1; 2; 5; 6], []};
  knots = {[0 0 0:4 4 4] / 4, [0 0 0:3 3 3] / 10};
  hspace.space_of_level = struct ('knots', {knots, {}}, 'degree', [2 2], ...
                                  'ndof_dir', {[6 5], [10 8]}, 'space_type', 'spline');
  hspace.active = {setdiff(1:30, [1 2 7 8])', reshape((1:4)' + 10 * (0:3), [], 1)};
  hspace.type = 'standard';
  hspace.truncated = true;
  hspace.regularity = [1 1];
end
