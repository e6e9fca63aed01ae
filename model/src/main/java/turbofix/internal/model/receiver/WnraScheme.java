package turbofix.internal.model.receiver;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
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

  private record Level(WnraEncoder encoder, Permutation inner) {}

  private final int frame;
  private final Shape shape;
  private final WnraSpec decoder;

  public WnraScheme(int frame, Shape shape, WnraSettings settings) {
    this.frame = Design.requireFrame(frame);
    this.shape = shape;
    // The fewest steps that hold whole data symbols on every level.
    int unit = shape.repeats().stream().reduce(1, WnraScheme::leastMultiple);
    int bits = shape.field().bits() * shape.repeats().stream().mapToInt(it -> unit / it).sum();
    decoder = new WnraSpec(shape.field(), (frame + bits - 1) / bits * unit, settings);
  }

  private static int leastMultiple(int a, int b) {
    return a * b / BigInteger.valueOf(a).gcd(BigInteger.valueOf(b)).intValue();
  }

  public WnraSpec decoder() {
    return decoder;
  }

  public int levels() {
    return shape.repeats().size();
  }

  /** The frame bits that a level holds, any zeros at the frame's end included. */
  public int levelBits(int level) {
    return decoder.steps() / shape.repeats().get(level) * shape.field().bits();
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
    int width = shape.field().bits();
    int capacity = IntStream.range(0, levels()).map(this::levelBits).sum();
    int[] padded = Wiring.concat(data, wiring.newBits(capacity - frame, BitRole.PADDING));
    List<Level> levels = new ArrayList<>();
    List<int[]> sent = new ArrayList<>();
    int first = 0;
    for (int level = 0; level < levels(); level++) {
      int codeword = user * levels() + level;
      Permutation outer = permutation("interleaver", shape.outer(), codeword);
      Permutation inner = permutation("user_interleaver", shape.inner(), codeword);
      WnraEncoder encoder =
          new WnraEncoder(
              new WnraCode(shape.field(), shape.repeats().get(level), outer),
              Arrays.copyOfRange(padded, first, first + levelBits(level)),
              wiring.newBits(decoder.steps() * width, BitRole.PARITY));
      first += levelBits(level);
      wiring.add(encoder);
      levels.add(new Level(encoder, inner));
      sent.add(
          IntStream.range(0, decoder.steps() * width)
              .map(at -> encoder.outputs()[inner.at(at / width) * width + at % width])
              .toArray());
    }
    return new Codeword(
        PlacedBits.inOrder(Wiring.sideBySide(sent, width)),
        new SymbolDecoders(wiring, user, data, levels));
  }

  private Permutation permutation(String block, InterleaverSpec rule, int codeword) {
    try {
      return rule.permutation(decoder.steps(), codeword);
    } catch (DesignException e) {
      if (!e.setting().equals("system.frame")) {
        throw e.renamed("interleaver", block);
      }
      throw new DesignException(
          block + ".type",
          "this interleaver spans the %s code symbols that system.frame gives, and %s"
              .formatted(decoder.steps(), e.getMessage()));
    }
  }

  /** One user's decoders, which take a log-likelihood for each element and not for each bit. */
  final class SymbolDecoders implements Decoders {
    private final Wiring wiring;
    private final int user;
    private final int[] data;
    private final List<Level> levels;

    private SymbolDecoders(Wiring wiring, int user, int[] data, List<Level> levels) {
      this.wiring = wiring;
      this.user = user;
      this.data = data;
      this.levels = levels;
    }

    @Override
    public List<WiredBlock> wire(Signal channel, @Nullable Signal feedback) {
      throw new DesignException("system.receiver", "a WNRA code cannot be decoded from bits' LLRs");
    }

    /** The log-likelihoods go as they are sent: by step, level, then element. */
    WiredBlock wireSymbols(Port heard, Signal feedback) {
      int size = shape.field().size();
      Signal posterior =
          wiring.newSignal(WnraSpec.BLOCK + ".posterior", decoder.settings().posterior(), data);
      List<Activation> runs = new ArrayList<>();
      int bits = shape.field().bits();
      for (int index = 0; index < levels.size(); index++) {
        Level level = levels.get(index);
        Port llr = ofLevel(heard, index, size);
        int first = IntStream.range(0, index).map(WnraScheme.this::levelBits).sum();
        runs.add(
            new DecodeSymbols(
                user,
                user * levels.size() + index,
                decoder,
                level.encoder().code(),
                level.inner(),
                llr,
                wiring.newValues(
                    WnraSpec.BLOCK + ".repeat", decoder.metric(), llr.addresses().length),
                ofLevel(feedback.whole(), index, bits),
                posterior.writeAt(Pattern.range(first, levelBits(index)), levelBits(index))));
      }
      return new WiredBlock(WnraSpec.BLOCK, runs, posterior.whole());
    }

    /** A level's symbols, of {@code width} values each. The model has the accumulator's order. */
    private Port ofLevel(Port all, int index, int width) {
      int steps = decoder.steps();
      Port sent = all.through(Pattern.windows(index * width, width, levels.size() * width, steps));
      int[] addresses = new int[steps * width];
      for (int step = 0; step < steps; step++) {
        int to = levels.get(index).inner().at(step) * width;
        System.arraycopy(sent.addresses(), step * width, addresses, to, width);
      }
      return sent.reordered(addresses);
    }
  }
}
