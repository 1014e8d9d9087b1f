function remove_file (file)
% Removes it, if it is there.
  if (exist (file, 'file'))
    delete (file);
  end
end
