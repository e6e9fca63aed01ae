package turbofix.internal.testbench.subjects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import turbofix.internal.codegen.transmitter.TransmitterView;
import turbofix.internal.codegen.view.Ports;
import turbofix.internal.files.InputException;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.netlist.BitRole;
import turbofix.internal.model.netlist.Netlist;
import turbofix.internal.model.netlist.Wiring;
import turbofix.internal.model.receiver.CodingScheme;
import turbofix.internal.model.receiver.Link;
import turbofix.internal.model.receiver.ParallelScheme;
import turbofix.internal.model.step.Patterns;

/** A whole transmitter. Its model is the encoders that every simulation runs. */
record TransmitterSubject(TransmitterView view) implements Subject {
  @Override
  public Ports ports() {
    return view.ports();
  }

  @Override
  public int fewestSteps() {
    return view.intake().lengths().get(0);
  }

  @Override
  public Optional<int[]> dataOf(FrameBatch batch) {
    int users = view.users();
    int frame = view.design().link().scheme().frame();
    return Optional.of(
        IntStream.range(0, users * ports().steps())
            .map(at -> batch.bit(at % users * frame + at / users, 0))
            .toArray());
  }

  @Override
  public Map<String, int[]> respond(Stimulus stimulus, Probe probe) {
    int[] data = stimulus.input("data");
    int users = view.users();
    Link link = view.design().link();
    int frame = requireLength(data.length / users) + link.crc().length();
    Netlist netlist = frame == link.scheme().frame() ? view.design().netlist() : resized(frame);
    long[] bits = new long[netlist.roles().size()];
    for (int at = 0; at < data.length; at++) {
      bits[at % users * frame + at / users] = data[at];
    }
    IntStream.range(0, users).forEach(user -> link.crc().append(bits, user * frame, frame));
    netlist.allEncoders().forEach(it -> it.encode(bits));
    return Map.of("code", Arrays.stream(netlist.sent()).map(bit -> (int) bits[bit] & 1).toArray());
  }

  private int requireLength(int steps) {
    List<Integer> lengths = view.intake().lengths();
    int above = lengths.stream().filter(it -> it >= steps).findFirst().orElse(ports().steps());
    if (above != steps) {
      throw new InputException(
          "the transmitter has no frame of %s data bits; the next that it has is %s"
              .formatted(steps, above));
    }
    return steps;
  }

  /** Only one user's turbo code in BPSK has several sizes. */
  private Netlist resized(int frame) {
    CodingScheme scheme =
        new ParallelScheme(frame, ((ParallelScheme) view.design().link().scheme()).parts());
    Wiring wiring = new Wiring();
    int[] sent = scheme.encode(wiring, 0, wiring.newBits(frame, BitRole.DATA)).sent();
    return wiring.finish(sent, List.of(), List.of());
  }

  @Override
  public List<Stimulus> corners(Patterns patterns) {
    IntUnaryOperator random = at -> patterns.below(2);
    List<Stimulus> corners = new ArrayList<>();
    corners.add(frame("a random full frame", ports().steps(), random).withoutTlast());
    corners.add(frame("zeros", fewestSteps(), at -> 0));
    corners.add(frame("ones", fewestSteps(), at -> 1));
    corners.add(frame("a single 1", fewestSteps(), at -> at == 0 ? 1 : 0));
    // Each size has a row of its own in the table of permutations.
    view.intake().lengths().forEach(steps -> corners.add(frame(steps + " steps", steps, random)));
    return corners;
  }

  private Stimulus frame(String name, int steps, IntUnaryOperator bitAt) {
    int[] data = IntStream.range(0, steps * view.users()).map(bitAt).toArray();
    return new Stimulus(FrameInfo.corner(name, steps, 0, false), Map.of("data", data));
  }
}
