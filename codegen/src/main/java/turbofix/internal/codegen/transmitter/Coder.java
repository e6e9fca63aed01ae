package turbofix.internal.codegen.transmitter;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import turbofix.internal.codegen.arithmetic.Bits;
import turbofix.internal.codegen.view.Syntax;
import turbofix.internal.model.code.ConvolutionalCode;
import turbofix.internal.model.code.Encoder;

/**
 * Convolutional encoders in lockstep, one for each lane, and the choice of their bits. A tail's
 * bits all follow from the last state, so no encoder steps through it.
 *
 * @param period the bits that each step sends, until the puncturing comes round again
 */
public record Coder(
    List<ConvolutionalCode> codes, List<List<Bit>> period, List<Bit> tail, int outBits)
    implements Stage {
  /** The parity of some bits of a lane's branch, whose bit i is the term D^i. */
  public record Bit(int lane, int mask) {}

  /** What one cycle sends, which may be nothing. */
  public record Entry(List<Bit> bits, boolean endsStep) {}

  private record Placed(int step, Bit bit) {}

  /** Sends these bits of these encoders, one at a time. */
  static Coder of(List<Encoder> encoders, int[] sent) {
    int steps = encoders.get(0).dataBits();
    // Encoders share their systematic bits, and only one has them in the order in which they go.
    List<Placed> placed =
        IntStream.range(0, encoders.size())
            .mapToObj(lane -> place(encoders, lane, sent))
            .filter(Coder::isInOrder)
            .findFirst()
            .orElseThrow(() -> new IllegalStateException("the code's bits are not sent by step"));
    List<List<Bit>> byStep = Stream.<List<Bit>>generate(ArrayList::new).limit(steps + 1L).toList();
    placed.forEach(it -> byStep.get(it.step).add(it.bit));
    int period = 1;
    while (!byStep.subList(period, steps).equals(byStep.subList(0, steps - period))) {
      period++;
    }
    List<ConvolutionalCode> codes = encoders.stream().map(Encoder::code).toList();
    return new Coder(codes, List.copyOf(byStep.subList(0, period)), byStep.get(steps), 1);
  }

  private static List<Placed> place(List<Encoder> encoders, int preferred, int[] sent) {
    Map<Integer, Placed> places = new HashMap<>();
    Comparator<Integer> preferredLast = Comparator.comparing(lane -> lane == preferred);
    for (int lane : IntStream.range(0, encoders.size()).boxed().sorted(preferredLast).toList()) {
      Encoder encoder = encoders.get(lane);
      int width = encoder.code().outputs();
      for (int at = 0; at < encoder.outputs().length; at++) {
        int taps = encoder.code().output(at % width).taps();
        int intoTail = at / width - encoder.dataBits();
        Bit bit = new Bit(lane, intoTail < 0 ? taps : (taps >> intoTail) & ~1);
        places.put(
            encoder.outputs()[at], new Placed(Math.min(at / width, encoder.dataBits()), bit));
      }
    }
    return IntStream.of(sent).mapToObj(it -> Objects.requireNonNull(places.get(it))).toList();
  }

  private static boolean isInOrder(List<Placed> bits) {
    return IntStream.range(1, bits.size())
        .allMatch(at -> bits.get(at - 1).step <= bits.get(at).step);
  }

  /** The same with a whole step in each word, if all steps are alike and the tail fills words. */
  Optional<Coder> stepByStep() {
    int width = period.get(0).size();
    return period.size() == 1 && width > 0 && tail.size() % width == 0
        ? Optional.of(new Coder(codes, period, tail, width))
        : Optional.empty();
  }

  @Override
  public String kind() {
    return "coder";
  }

  @Override
  public String purpose() {
    return "encodes, and picks the bits that are sent";
  }

  @Override
  public int inBits() {
    return codes.size();
  }

  @Override
  public int[] timing(int[] arrivals) {
    IntStream.Builder times = IntStream.builder();
    int free = 0;
    for (int step = 0; step < arrivals.length; step++) {
      int words = period.get(step % period.size()).size() / outBits;
      int first = Math.max(free, arrivals[step]);
      IntStream.range(first, first + words).forEach(times);
      free = first + Math.max(1, words);
    }
    IntStream.range(free, free + tail.size() / outBits).forEach(times);
    return times.build().toArray();
  }

  /** Those of a period, then those of the tail. */
  public List<Entry> entries() {
    List<Entry> entries = new ArrayList<>();
    for (List<Bit> step : period) {
      List<List<Bit>> words = step.isEmpty() ? List.of(step) : new Syntax().rows(step, outBits);
      for (int word = 0; word < words.size(); word++) {
        entries.add(new Entry(words.get(word), word == words.size() - 1));
      }
    }
    new Syntax().rows(tail, outBits).forEach(word -> entries.add(new Entry(word, false)));
    return entries;
  }

  public int periodEntries() {
    return entries().size() - tail.size() / outBits;
  }

  public int entryBits() {
    return Bits.toIndex(entries().size());
  }

  /** An entry's word, as Verilog. */
  public String word(Entry entry) {
    Syntax syntax = new Syntax();
    List<String> bits =
        entry.bits.stream()
            .map(
                it ->
                    "^(branch%s & %s)"
                        .formatted(it.lane, syntax.mask(it.mask, codes.get(it.lane).memory())))
            .toList();
    return bits.isEmpty() ? syntax.unsigned(0, outBits) : syntax.pack(bits, 12);
  }
}
