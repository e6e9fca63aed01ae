package turbofix.internal.model.receiver;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.BlockSpec;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.interleaver.InterleaverSpec;
import turbofix.internal.model.interleaver.Permutation;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.BitRole;
import turbofix.internal.model.netlist.DecodeSymbols;
import turbofix.internal.model.netlist.Pattern;
import turbofix.internal.model.netlist.PlacedBits;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.Signal;
import turbofix.internal.model.netlist.Wiring;
import turbofix.internal.model.wnra.GaloisField;
import turbofix.internal.model.wnra.WnraCode;
import turbofix.internal.model.wnra.WnraEncoder;
import turbofix.internal.model.wnra.WnraSettings;
import turbofix.internal.model.wnra.WnraSpec;

/**
 * A space-time WNRA code: bit a of each code symbol goes to antenna a. With several levels, the
 * frame is cut into a codeword for each, and all codewords are equally long. Zeros fill the last.
 */
public final class WnraScheme implements CodingScheme {
  public static final int MAX_REPEATS = 16;

  /**
   * What shapes the codewords.
   *
   * @param repeats for each level
   * @param outer ahead of the accumulator
   * @param inner behind it
   */
  public record Shape(
      GaloisField field, List<Integer> repeats, InterleaverSpec outer, InterleaverSpec inner) {}

  /** One codeword, and the bits of the frame that it holds. */
  private record Level(WnraCode code, Permutation inner, Pattern data) {}

  private final int frame;
  private final Shape shape;
  private final WnraSpec decoder;

  public WnraScheme(int frame, Shape shape, WnraSettings settings) {
    this.frame = Design.requireFrame(frame);
    this.shape = shape;
    // The fewest steps that hold whole data symbols on every level.
    int unit = shape.repeats().stream().reduce(1, WnraScheme::leastMultiple);
    int bits = shape.field().bits() * shape.repeats().stream().mapToInt(it -> unit / it).sum();
    decoder = WnraSpec.of(shape.field(), (frame + bits - 1) / bits * unit, settings);
  }

  private static int leastMultiple(int a, int b) {
    return a * b / BigInteger.valueOf(a).gcd(BigInteger.valueOf(b)).intValue();
  }

  public int levels() {
    return shape.repeats().size();
  }

  @Override
  public List<Integer> levelBits() {
    return shape.repeats().stream().map(it -> decoder.steps() / it * symbolBits()).toList();
  }

  @Override
  public int symbolBits() {
    return shape.field().bits();
  }

  @Override
  public int frame() {
    return frame;
  }

  @Override
  public Optional<String> ownAlgorithm() {
    return Optional.of("sum-product (exact)");
  }

  @Override
  public Optional<String> exitObstacle() {
    if (levels() > 1) {
      return Optional.of(
          "the two layers differ in strength, so their mean information says little");
    }
    return decoder.settings().qFactor() > 0
        ? Optional.of("wnra.q_factor is not 0, so the detector's priors hold its own output")
        : Optional.empty();
  }

  @Override
  public Map<String, BlockSpec> blocks() {
    return Map.of(WnraSpec.BLOCK, decoder);
  }

  @Override
  public Format channelFormat() {
    return decoder.settings().llr();
  }

  @Override
  public Feedback feedback() {
    return new Feedback(WnraSpec.BLOCK + ".extrinsic", decoder.settings().extrinsic());
  }

  /** The sent bits go by step, level, then antenna. */
  @Override
  public Codeword encode(Wiring wiring, int user, int[] data) {
    int width = symbolBits();
    int capacity = levelBits().stream().mapToInt(Integer::intValue).sum();
    int[] padded = Wiring.concat(data, wiring.newBits(capacity - frame, BitRole.PADDING));
    List<Level> levels = new ArrayList<>();
    List<int[]> sent = new ArrayList<>();
    int first = 0;
    for (int level = 0; level < levels(); level++) {
      int codeword = user * levels() + level;
      int bits = levelBits().get(level);
      Permutation outer = permutation("interleaver", shape.outer(), codeword);
      Permutation inner = permutation("user_interleaver", shape.inner(), codeword);
      WnraEncoder encoder =
          new WnraEncoder(
              new WnraCode(shape.field(), shape.repeats().get(level), outer),
              Arrays.copyOfRange(padded, first, first + bits),
              wiring.newBits(decoder.steps() * width, BitRole.PARITY));
      wiring.add(encoder);
      levels.add(new Level(encoder.code(), inner, Pattern.range(first, bits)));
      first += bits;
      sent.add(
          IntStream.range(0, decoder.steps() * width)
              .map(at -> encoder.outputs()[inner.at(at / width) * width + at % width])
              .toArray());
    }
    return new Codeword(
        PlacedBits.inOrder(Wiring.sideBySide(sent, width)),
        (channel, feedback, posteriors) ->
            List.of(
                decoders(wiring, user, data, levels, channel, Objects.requireNonNull(feedback))));
  }

  private Permutation permutation(String block, InterleaverSpec rule, int codeword) {
    try {
      return rule.permutationOver("code symbols", decoder.steps(), codeword);
    } catch (DesignException e) {
      throw e.renamed("interleaver", block);
    }
  }

  /** They take a log-likelihood for each element, as it is sent: by step, level, then element. */
  private WiredBlock decoders(
      Wiring wiring, int user, int[] data, List<Level> levels, Signal heard, Signal feedback) {
    Signal posterior =
        wiring.newSignal(WnraSpec.BLOCK + ".posterior", decoder.settings().posterior(), data);
    List<Activation> runs = new ArrayList<>();
    for (int index = 0; index < levels.size(); index++) {
      Level level = levels.get(index);
      Port llr = ofLevel(heard, index, level.inner(), shape.field().size());
      runs.add(
          new DecodeSymbols(
              user,
              user * levels.size() + index,
              decoder,
              level.code(),
              level.inner(),
              llr,
              wiring.newValues(
                  WnraSpec.BLOCK + ".repeat", decoder.metric(), llr.addresses().length),
              ofLevel(feedback, index, level.inner(), symbolBits()),
              posterior.writeAt(level.data(), level.data().length())));
    }
    return new WiredBlock(WnraSpec.BLOCK, runs, posterior.whole());
  }

  /** A level's symbols, of {@code width} values each. The model has the accumulator's order. */
  private Port ofLevel(Signal all, int level, Permutation inner, int width) {
    int steps = decoder.steps();
    Port sent = all.whole().through(Pattern.windows(level * width, width, levels() * width, steps));
    int[] addresses = new int[steps * width];
    for (int step = 0; step < steps; step++) {
      System.arraycopy(sent.addresses(), step * width, addresses, inner.at(step) * width, width);
    }
    return sent.reordered(addresses);
  }
}
