package turbofix.internal.testbench.subjects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import turbofix.internal.codegen.view.Ports;
import turbofix.internal.codegen.wnra.WnraView;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.DecodeSymbols;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.step.Patterns;
import turbofix.internal.model.step.Patterns.Pattern;
import turbofix.internal.model.wnra.FixedWnraDecoder;
import turbofix.internal.model.wnra.FloatWnraDecoder;
import turbofix.internal.model.wnra.WnraCode;

/**
 * The WNRA decoder, which keeps each codeword's repeat messages. Its ports go in the order in which
 * symbols are sent, and the model in the accumulator's.
 */
final class WnraSubject implements Subject {
  /** Inputs of these sizes leave every element in doubt, and so walk through max*'s table. */
  private static final List<Integer> DOUBTFUL = List.of(2, 8);

  /** One in so many of a codeword's symbols is certain of a wrong element. */
  private static final int BROKEN_SHARE = 4;

  private final WnraView view;
  private final Ports ports;
  private final int size;
  private final int bits;
  private final Format llr;
  private final Map<Integer, int[]> repeats = new HashMap<>();

  /** A way to fill a frame of some codeword. */
  private record Filling(String name, Function<DecodeSymbols, int[]> values) {}

  /** The model, in either arithmetic. */
  private interface Decoder<A> {
    void decode(A llr, A repeats, A extrinsic, A posterior);
  }

  WnraSubject(WnraView view) {
    this.view = view;
    ports = view.ports();
    size = view.spec().field().size();
    bits = view.spec().field().bits();
    llr = view.spec().settings().llr();
  }

  @Override
  public Ports ports() {
    return ports;
  }

  /** The repeats are no input here, since the block keeps them. */
  @Override
  public Map<String, int[]> inputsOf(Activation run, Function<Port, int[]> read) {
    DecodeSymbols decode = view.codewords().get(run.instance());

    return Map.of("llr", reorder(read.apply(decode.llr()), decode, size, false, int[]::new));
  }

  /** Puts symbols of {@code width} values in the order of sending, or {@code back} from it. */
  private <A> A reorder(
      A from, DecodeSymbols codeword, int width, boolean back, IntFunction<A> zeros) {
    A to = zeros.apply(ports.steps() * width);
    for (int word = 0; word < ports.steps(); word++) {
      int step = codeword.inner().at(word);
      System.arraycopy(from, (back ? word : step) * width, to, (back ? step : word) * width, width);
    }
    return to;
  }

  @Override
  public Map<String, int[]> respond(Stimulus stimulus, Probe probe) {
    WnraCode code = view.codewords().get(stimulus.frame().user()).code();
    Decoder<int[]> decoder = new FixedWnraDecoder(view.spec(), code, probe)::decode;
    return decode(decoder, stimulus.frame(), stimulus.inputs(), repeats, int[]::new);
  }

  @Override
  public FloatBlock inFloat(Design design, double ebn0Db) {
    Map<Integer, double[]> kept = new HashMap<>();
    return (frame, inputs) -> {
      WnraCode code = view.codewords().get(frame.user()).code();
      FloatWnraDecoder decoder = new FloatWnraDecoder(code, view.spec().settings().qFactor());
      return decode(decoder::decode, frame, inputs, kept, double[]::new);
    };
  }

  private <A> Map<String, A> decode(
      Decoder<A> decoder,
      FrameInfo frame,
      Map<String, A> inputs,
      Map<Integer, A> kept,
      IntFunction<A> zeros) {
    DecodeSymbols codeword = view.codewords().get(frame.user());
    if (frame.flag()) {
      kept.put(frame.user(), zeros.apply(ports.steps() * size));
    }
    A heard = reorder(Objects.requireNonNull(inputs.get("llr")), codeword, size, true, zeros);
    A extrinsic = zeros.apply(ports.steps() * bits);
    A posterior = zeros.apply(ports.steps() * bits);
    decoder.decode(heard, Objects.requireNonNull(kept.get(frame.user())), extrinsic, posterior);
    return Map.of(
        "extrinsic", reorder(extrinsic, codeword, bits, false, zeros), "posterior", posterior);
  }

  @Override
  public List<SignalSpec> signals() {
    return view.spec().probedSignals();
  }

  @Override
  public int fewestSteps() {
    return ports.steps();
  }

  @Override
  public boolean dependsOnEarlier(FrameInfo frame) {
    return !frame.flag();
  }

  /**
   * Each filling starts a codeword over whatever the block holds. Its second iteration comes after
   * the next codeword's first, and has small inputs, so that the kept messages decide its outputs.
   */
  @Override
  public List<Stimulus> corners(Patterns patterns) {
    List<Filling> fillings = fillings(patterns);
    Filling faint = doubtful(patterns, 1);
    List<Stimulus> corners = new ArrayList<>();
    int count = Math.max(fillings.size(), ports.users());
    int lag = Math.min(1, ports.users() - 1);
    for (int at = 0; at < count + lag; at++) {
      if (at < count) {
        Filling filling = fillings.get(at % fillings.size());
        corners.add(frame(filling.name(), filling, at, true));
      }
      if (at >= lag) {
        String name = fillings.get((at - lag) % fillings.size()).name();
        corners.add(frame(name + ", then " + faint.name(), faint, at - lag, false));
      }
    }
    corners.addAll(contradictions(patterns));
    return corners;
  }

  /**
   * Saturated repeat messages show in no output until inputs that are as strong contradict them.
   */
  private List<Stimulus> contradictions(Patterns patterns) {
    Filling sure = new Filling("a certain codeword", it -> certain(patterns, it, false));
    Filling likely = new Filling("a likely codeword", it -> likely(patterns, it));
    List<Stimulus> frames = new ArrayList<>();
    for (Filling start : List.of(sure, likely)) {
      for (Pattern pattern : List.of(Pattern.EXTREMES, Pattern.FULL_RANGE)) {
        int turn = frames.size() / 2;
        frames.add(frame(start.name(), start, turn, true));
        String name = start.name() + ", then " + pattern.description();
        frames.add(frame(name, filling(patterns, pattern), turn, false).withoutTlast());
      }
    }
    return frames;
  }

  /** The wrong elements differ, so that each saturates from a value of its own. */
  private int[] likely(Patterns patterns, DecodeSymbols codeword) {
    int[] values = certain(patterns, codeword, false);
    int most = (int) llr.max();
    Arrays.setAll(values, at -> values[at] == most ? most : -patterns.below(most + 1));
    return values;
  }

  private Filling filling(Patterns patterns, Pattern pattern) {
    return new Filling(
        pattern.description(), it -> patterns.values(pattern, llr, ports.steps() * size));
  }

  private Stimulus frame(String name, Filling filling, int turn, boolean first) {
    int user = turn % ports.users();
    return new Stimulus(
        FrameInfo.corner(name, ports.steps(), user, first),
        Map.of("llr", filling.values().apply(view.codewords().get(user))));
  }

  private List<Filling> fillings(Patterns patterns) {
    List<Filling> fillings = new ArrayList<>();
    for (Pattern pattern : Pattern.values()) {
      fillings.add(filling(patterns, pattern));
    }
    DOUBTFUL.forEach(largest -> fillings.add(doubtful(patterns, largest)));
    fillings.add(new Filling("a certain codeword", it -> certain(patterns, it, false)));
    fillings.add(new Filling("a certain codeword with errors", it -> certain(patterns, it, true)));
    return fillings;
  }

  private Filling doubtful(Patterns patterns, int largest) {
    return new Filling(
        "random values up to " + largest,
        it -> {
          int[] values = new int[ports.steps() * size];
          patterns.spread(values, llr, Math.max(largest, llr.toReal(1)));
          return values;
        });
  }

  /**
   * Full scale for a random codeword saturates every message. Errors set them against each other.
   */
  private int[] certain(Patterns patterns, DecodeSymbols codeword, boolean broken) {
    WnraCode code = codeword.code();
    int[] symbols = new int[code.steps()];
    for (int symbol = 0; symbol < code.dataSymbols(); symbol++) {
      int value = patterns.below(size);
      for (int copy = 0; copy < code.repeats(); copy++) {
        symbols[code.step(symbol, copy)] = code.weighted(copy, value);
      }
    }
    Arrays.parallelPrefix(symbols, (sum, copy) -> sum ^ copy);
    int[] values = new int[symbols.length * size];
    Arrays.fill(values, (int) llr.min());
    for (int word = 0; word < symbols.length; word++) {
      int error = broken && patterns.below(BROKEN_SHARE) == 0 ? 1 + patterns.below(size - 1) : 0;
      values[word * size + (symbols[codeword.inner().at(word)] ^ error)] = (int) llr.max();
    }
    return values;
  }

  @Override
  public boolean differsByUser() {
    return true;
  }
}
