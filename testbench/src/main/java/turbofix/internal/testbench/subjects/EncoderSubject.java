package turbofix.internal.testbench.subjects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import turbofix.internal.codegen.encoder.EncoderView;
import turbofix.internal.codegen.view.Ports;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.model.code.Encoder;
import turbofix.internal.model.netlist.BitRole;
import turbofix.internal.model.netlist.Wiring;
import turbofix.internal.model.step.Patterns;

/** A convolutional encoder. */
record EncoderSubject(EncoderView view) implements Subject {
  private static final int CORNER_STEPS = 48;

  @Override
  public Ports ports() {
    return view.ports();
  }

  /** Whether this block can do the work of one of the transmitter's encoders. */
  @Override
  public boolean serves(Encoder encoder) {
    return view.equals(new EncoderView(encoder.code(), encoder.dataBits()));
  }

  @Override
  public Map<String, int[]> respond(Stimulus stimulus, Probe probe) {
    int[] data = stimulus.input("data");
    Wiring wiring = new Wiring();
    Encoder encoder = wiring.encode(view.code(), wiring.newBits(data.length, BitRole.DATA));
    long[] bits = new long[encoder.inputs().length + encoder.outputs().length];
    Arrays.setAll(bits, bit -> bit < data.length ? data[bit] : 0);
    encoder.encode(bits);
    return Map.of("code", Arrays.stream(encoder.outputs()).map(bit -> (int) bits[bit]).toArray());
  }

  @Override
  public List<Stimulus> corners(Patterns patterns) {
    List<Stimulus> corners = new ArrayList<>();
    IntUnaryOperator random = step -> patterns.below(2);
    corners.add(frame("a random full frame", view.dataBits(), random).withoutTlast());
    int steps = Math.min(view.dataBits(), CORNER_STEPS);
    corners.add(frame("zeros", steps, step -> 0));
    corners.add(frame("ones", steps, step -> 1));
    corners.add(frame("a single 1", steps, step -> step == 0 ? 1 : 0));
    for (int length = 1; length <= Math.min(steps, view.code().memory() + 1); length++) {
      corners.add(frame(length + " steps", length, random));
    }
    return corners;
  }

  private static Stimulus frame(String name, int steps, IntUnaryOperator bitOfStep) {
    int[] data = IntStream.range(0, steps).map(bitOfStep).toArray();
    return new Stimulus(FrameInfo.corner(name, steps, 0, false), Map.of("data", data));
  }
}
