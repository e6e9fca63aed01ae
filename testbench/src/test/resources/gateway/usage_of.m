function usage_of(folder)
  % What the class does beyond single frames of stored integers.
  decoder = tfx_cdma4('decoder');
  frames = decoder.read_vectors(folder);
  in = [frames(1:4).inputs];
  out = [frames(1:4).outputs];

  refuses('cannot go on without `first`', @() decoder.run('llr', in(1).llr, 'first', false));
  % The two users' frames, as two codewords of a batch.
  for pair = {1:2, 3:4}
    k = pair{1};
    got = decoder.run('llr', int8(cat(3, in(k).llr)), 'first', in(k(1)).first);
    assert(isequal(got.code_extrinsic, cat(3, out(k).code_extrinsic)));
  end
  got = decoder.run_real('llr', in(1).llr / 4 + 0.01);
  assert(isequal(got.data_posterior, out(1).data_posterior / 2));
  llr = in(1).llr;
  assert(isequal(decoder.run_real('llr', llr + 99, 'clip', true), decoder.run_real('llr', llr * 0 + 7.75)));
  assert(strcmp(decoder.inputs.llr.format, 's(6,2) half-even saturate'));

  refuses('decoder.llr(1) is 0.5', @() decoder.run('llr', llr * 0 + 0.5));
  refuses('holds -8 to 7.75', @() decoder.run_real('llr', llr + 99));
  refuses('must be 2-by-steps-by-frames', @() decoder.run('llr', llr'));
  refuses('takes no frame of 24 steps', @() decoder.run('llr', [llr, llr]));
  refuses('real numbers', @() decoder.run('llr', llr + 1i));
  refuses('no input ''lr''', @() decoder.run('lr', llr));
  refuses('no block ''coder''', @() tfx_cdma4('coder'));
  disp('OK');
end

function refuses(message, action)
  try
    action();
  catch problem
    assert(~isempty(strfind(problem.message, message)), problem.message);
    return
  end
  error('this was not refused: %s', message);
end
