package turbofix.internal.testbench.subjects;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import turbofix.internal.codegen.view.Ports;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.model.interleaver.InterleaverBlock;
import turbofix.internal.model.interleaver.Permutation;
import turbofix.internal.model.step.Patterns;
import turbofix.internal.model.step.Patterns.Pattern;

/** An interleaver. A frame's flag asks for the inverse. */
record InterleaverSubject(InterleaverBlock spec, Ports ports) implements Subject {
  @Override
  public Map<String, int[]> respond(Stimulus stimulus, Probe probe) {
    Permutation permutation = spec.permutations().get(stimulus.frame().user());
    int[] value = stimulus.input("value");
    boolean inverse = stimulus.frame().flag();
    return Map.of(
        "reordered", inverse ? permutation.deinterleave(value) : permutation.interleave(value));
  }

  @Override
  public List<Permutation> permutations() {
    return spec.permutations();
  }

  @Override
  public int fewestSteps() {
    return spec.size();
  }

  /** Real LLRs repeat a few values, so each permutation also gets words that seldom repeat. */
  @Override
  public List<Stimulus> corners(Patterns patterns) {
    List<Stimulus> corners = new ArrayList<>();
    for (int user = 0; user < ports.users(); user++) {
      corners.add(frame(patterns, Pattern.FULL_RANGE, user, false));
      corners.add(frame(patterns, Pattern.FULL_RANGE, user, true));
    }
    corners.add(frame(patterns, Pattern.ZEROS, 0, false));
    corners.add(frame(patterns, Pattern.EXTREMES, 0, true));
    return corners;
  }

  private Stimulus frame(Patterns patterns, Pattern pattern, int user, boolean inverse) {
    FrameInfo frame = FrameInfo.corner(pattern.description(), spec.size(), user, inverse);
    return Stimulus.filled(patterns, pattern, ports, frame);
  }
}
