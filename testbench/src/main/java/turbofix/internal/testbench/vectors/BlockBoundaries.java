package turbofix.internal.testbench.vectors;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import turbofix.internal.codegen.view.Field;
import turbofix.internal.model.engine.ReceiverProbe;
import turbofix.internal.testbench.boundaries.BoundarySearch;
import turbofix.internal.testbench.boundaries.Candidate;
import turbofix.internal.testbench.boundaries.Device;
import turbofix.internal.testbench.boundaries.Findings;
import turbofix.internal.testbench.boundaries.Reach;
import turbofix.internal.testbench.subjects.FrameInfo;
import turbofix.internal.testbench.subjects.Stimulus;
import turbofix.internal.testbench.subjects.Subject;

/** Puts one block to the {@link BoundarySearch}. A candidate's mode is its user and its flag. */
record BlockBoundaries(Subject subject, UniformRandomProvider random) implements Device {
  /** A few seconds of the plain model. */
  private static final long BUDGET = 120_000_000;

  /** Icarus takes about a millisecond for a word. */
  private static final int MOST_WORDS = 4000;

  private static final int FEWEST_FRAMES = 2;

  /** Adds frames of the length that the search does best with. */
  Corners addShort(Corners earlier, List<Stimulus> starts) {
    int steps = subject.searchSteps();
    return add(earlier, steps, () -> join(starts, steps, steps));
  }

  /** Adds full frames, for a block whose words affect each other, from pieces of the others. */
  Corners addFull(Corners earlier) {
    int steps = subject.ports().steps();
    return add(earlier, steps, () -> join(earlier.frames(), subject.searchSteps(), steps));
  }

  private Corners add(Corners earlier, int steps, Supplier<Candidate> fresh) {
    List<Stimulus> all = earlier.frames();
    int[] usable =
        IntStream.range(0, all.size())
            .filter(at -> all.get(at).frame().steps() == steps)
            .filter(at -> !subject.dependsOnEarlier(all.get(at).frame()))
            .toArray();
    List<Candidate> given =
        IntStream.of(usable)
            .mapToObj(all::get)
            .map(it -> new Candidate(modeOf(it.frame()), it.inputs()))
            .toList();
    Findings found =
        new BoundarySearch(this, fresh, random, BUDGET)
            .run(given, Math.max(FEWEST_FRAMES, MOST_WORDS / steps));
    Stream<Stimulus> added =
        IntStream.range(0, found.frames().size())
            .mapToObj(at -> stimulus(found.frames().get(at), found.purposes().get(at)));
    Reach reach =
        found
            .reach()
            .renumbered(at -> at < usable.length ? usable[at] : all.size() + at - usable.length);
    return new Corners(Stream.concat(all.stream(), added).toList(), earlier.reach().plus(reach));
  }

  /** Returns a frame of pieces that are cut from others at random. */
  private Candidate join(List<Stimulus> sources, int piece, int steps) {
    Map<String, int[]> inputs = new HashMap<>();
    List<Stimulus> used = new ArrayList<>();
    for (int start = 0; start < steps; start += piece) {
      Stimulus source = sources.get(random.nextInt(sources.size()));
      used.add(source);
      int offset = random.nextInt(Math.max(1, source.frame().steps() - piece + 1));
      for (Field field : subject.ports().inputs()) {
        int[] from = source.input(field.name());
        if (field.perFrame()) {
          inputs.putIfAbsent(field.name(), from);
          continue;
        }
        int[] into = inputs.computeIfAbsent(field.name(), it -> new int[steps * field.count()]);
        for (int i = 0; i < Math.min(piece, steps - start) * field.count(); i++) {
          into[start * field.count() + i] = from[(offset * field.count() + i) % from.length];
        }
      }
    }
    return new Candidate(modeOf(used.get(0).frame()), inputs);
  }

  private int modeOf(FrameInfo frame) {
    return 2 * frame.user() + (frame.flag() || subject.dependsOnEarlier(frame) ? 1 : 0);
  }

  private Stimulus stimulus(Candidate frame, String purpose) {
    Field first =
        subject.ports().inputs().stream().filter(it -> !it.perFrame()).findFirst().orElseThrow();
    int steps = frame.input(first.name()).length / first.count();
    return new Stimulus(
        new FrameInfo("boundary: " + purpose, steps, frame.mode() / 2, frame.mode() % 2 == 1, true),
        frame.inputs());
  }

  @Override
  public List<Field> inputs() {
    return subject.ports().inputs();
  }

  @Override
  public Map<String, int[]> run(Candidate frame, ReceiverProbe probe) {
    return subject.respond(stimulus(frame, ""), probe.block(""));
  }
}
