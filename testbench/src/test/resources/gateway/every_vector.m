function every_vector(class_name, folder, names)
  % Holds a built class to each vector of its blocks.
  for name = names
    block = feval(class_name, name{1});
    words = 0;
    for frame = block.read_vectors(folder)
      outputs = block.run(frame.inputs);
      assert(isequal(outputs, frame.outputs), '%s: %s', name{1}, frame.description);
      signals = struct2cell(outputs);
      words = words + size(signals{1}, 2);
    end
    fprintf('%s %d\n', name{1}, words);
  end
end
