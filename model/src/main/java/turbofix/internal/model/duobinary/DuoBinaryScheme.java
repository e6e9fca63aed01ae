package turbofix.internal.model.duobinary;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.BlockSpec;
import turbofix.internal.model.code.Rate;
import turbofix.internal.model.framing.RateMatcher;
import turbofix.internal.model.interleaver.InterleaverBlock;
import turbofix.internal.model.interleaver.ListedInterleaver;
import turbofix.internal.model.interleaver.Permutation;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.BitRole;
import turbofix.internal.model.netlist.Pattern;
import turbofix.internal.model.netlist.PlacedBits;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.Shuffle;
import turbofix.internal.model.netlist.Signal;
import turbofix.internal.model.netlist.StepRun;
import turbofix.internal.model.netlist.Strand;
import turbofix.internal.model.netlist.Wiring;
import turbofix.internal.model.receiver.CodingScheme;
import turbofix.internal.model.receiver.WiredBlock;
import turbofix.internal.model.step.SimpleBlock;

/**
 * A circular duo-binary turbo code. Both codes take turns on the same three blocks. An interleaver
 * cannot run backward, so each code writes in its own order, and reads the other's through the
 * interleaver or its inverse. The second code goes first, and the first decides.
 */
public final class DuoBinaryScheme implements CodingScheme {
  private static final String INTERLEAVER = "interleaver";

  /**
   * The couples whose A and B change places on their way to the second encoder, by their place in
   * the data.
   */
  public enum Swap {
    EVEN,
    ODD
  }

  private final CoupleCode code;
  private final int couples;
  private final int swapped;
  private final CoupleSettings settings;
  private final NaturalOrder order;
  private final @Nullable RateMatcher subpacket;
  private final InterleaverBlock interleaver;
  private final CoupleMetrics metrics;
  private final CoupleForward forward;
  private final CoupleBackward backward;

  /** With no parameters for the permutation, the standard's serve. */
  public DuoBinaryScheme(
      Family family,
      int frame,
      Rate rate,
      List<Integer> parameters,
      Swap swap,
      CoupleSettings settings) {
    this.settings = settings;
    code = family.code();
    couples = frame / 2;
    swapped = swap == Swap.EVEN ? 0 : 1;
    Permutation permutation = family.permutation(frame, parameters);
    Permutation inverse =
        new Permutation(permutation.deinterleave(IntStream.range(0, couples).toArray()));
    interleaver =
        new InterleaverBlock(
            new ListedInterleaver(permutation),
            List.of(permutation, inverse),
            settings.extrinsic());
    order = new NaturalOrder(couples, family.patterns(rate));
    subpacket =
        family == Family.WIMAX
            ? new RateMatcher(List.of(Subpacket.of(frame, rate)), settings.llr(), Map.of())
            : null;
    metrics = new CoupleMetrics(settings);
    forward = new CoupleForward(code, couples, settings, metrics);
    backward = new CoupleBackward(code, settings, metrics, forward.signal("alpha").format());
  }

  @Override
  public Codeword encode(Wiring wiring, int user, int[] data) {
    Permutation permutation = interleaver.permutations().get(0);
    int[] permuted =
        IntStream.range(0, data.length)
            .map(
                at -> {
                  int couple = permutation.at(at / 2);
                  return data[2 * couple + (couple % 2 == swapped ? 1 - at % 2 : at % 2)];
                })
            .toArray();
    List<int[]> parities = new ArrayList<>();
    for (int[] inputs : List.of(data, permuted)) {
      int[] outputs = wiring.newBits(inputs.length, BitRole.PARITY);
      wiring.add(new CoupleEncoder(code, inputs, outputs));
      parities.add(outputs);
    }
    List<int[]> codeword = List.of(order.codeword(data, parities));
    RateMatcher matcher = subpacket;
    if (matcher == null) {
      return new Codeword(
          PlacedBits.inOrder(codeword.get(0)),
          (channel, feedback, posteriors) -> List.of(new Decoder(wiring, channel, data).block()));
    }
    return new Codeword(
        matcher.sent(codeword),
        (channel, feedback, posteriors) -> {
          RateMatcher.Wired dematched = matcher.wire(wiring, channel, codeword);
          return List.of(
              new Decoder(wiring, dematched.llrs(), data).block().after(dematched.runs().get(0)));
        });
  }

  /** One user's signals and runs. */
  private final class Decoder {
    private final Signal channel;
    private final Signal metric;
    private final Signal parities;
    private final Signal alpha;
    private final Signal extrinsic;
    private final Signal posterior;

    Decoder(Wiring wiring, Signal channel, int[] data) {
      this.channel = channel;
      metric = newSignal(wiring, metrics, "metric");
      parities = newSignal(wiring, metrics, "parities");
      alpha = newSignal(wiring, forward, "alpha");
      // One copy serves both codes, since the metrics block has read it all before it is written.
      extrinsic = newSignal(wiring, backward, "extrinsic");
      posterior =
          wiring.newSignal(
              CoupleBackward.BLOCK + ".posterior", backward.signal("posterior").format(), data);
    }

    private Signal newSignal(Wiring wiring, SimpleBlock block, String output) {
      SignalSpec signal = block.signal(output);
      return wiring
          .newValues(block.name() + "." + output, signal.format(), couples * signal.labels().size())
          .strands()
          .get(0)
          .signal();
    }

    WiredBlock block() {
      Activation ahead =
          StepRun.of(
              forward,
              Map.of("metric", read(metric, false), "parities", read(parities, false)),
              Map.of("alpha", write(alpha, false)));

      return new WiredBlock(
          "decoder",
          List.of(gather(1), ahead, back(1), gather(0), ahead, back(0)),
          posterior.whole());
    }

    /**
     * Each decision is written once an iteration, so that a core can tell whether any has changed.
     */
    private Activation back(int encoder) {
      Pattern all = round(posterior, true);
      Port decided =
          encoder == 0 ? write(posterior, true) : posterior.whole().into(all.from(all.length()));
      return StepRun.of(
          backward,
          Map.of(
              "metric",
              read(metric, true),
              "parities",
              read(parities, true),
              "alpha",
              read(alpha, true)),
          Map.of("extrinsic", write(extrinsic, true), "posterior", decided));
    }

    private Activation gather(int encoder) {
      // The swap goes by a couple's place in the data, which is odd where its place in the second
      // code is even.
      Shuffle shuffle = Shuffle.of(INTERLEAVER, interleaver, 1 - encoder);
      int swapping = encoder == 1 ? swapped : 1 - swapped;
      Port priors = crossing(extrinsic, shuffle, swapping, 0, 2, 1, 3);
      Port systematic =
          encoder == 1
              ? crossing(channel, shuffle, swapping, 1, 0)
              : channel.readAt(Pattern.range(0, 2 * couples), 2 * couples);
      Port llrs =
          Port.reading(
              IntStream.range(0, 2)
                  .mapToObj(it -> new Strand(channel, null, order.places(encoder, it)))
                  .toList(),
              couples);
      return StepRun.of(
          metrics,
          Map.of("systematic", systematic, "llr", llrs, "prior", priors),
          Map.of("metric", metric.whole(), "parities", parities.whole()));
    }

    /**
     * Reads couples through an interleaver. Those of one parity have their values at these places.
     */
    private Port crossing(Signal signal, Shuffle shuffle, int swapping, int... places) {
      int width = places.length;
      List<Strand> strands = new ArrayList<>();
      for (int value = 0; value < width; value++) {
        int[] offsets = {value, width + value};
        offsets[swapping] += places[value] - value;
        strands.add(new Strand(signal, shuffle, new Pattern(offsets, 2 * width, couples)));
      }
      return Port.reading(strands, couples);
    }

    private Port read(Signal signal, boolean reversed) {
      return signal.whole().through(round(signal, reversed));
    }

    /** The results of the training steps are dropped. */
    private Port write(Signal signal, boolean reversed) {
      Pattern all = round(signal, reversed);
      return signal.whole().into(all.from(all.tail().length));
    }

    /** Goes once round the frame, and on over the steps that it began with. */
    private Pattern round(Signal signal, boolean reversed) {
      int width = signal.size() / couples;
      Pattern once =
          Pattern.windows(
              reversed ? signal.size() - width : 0, width, reversed ? -width : width, couples);
      int[] again =
          IntStream.range(0, settings.training() * width)
              .map(at -> once.at(at % once.body()))
              .toArray();
      return new Pattern(once.offsets(), once.stride(), once.body(), again);
    }
  }

  @Override
  public int frame() {
    return 2 * couples;
  }

  @Override
  public Map<String, BlockSpec> blocks() {
    Map<String, BlockSpec> blocks = subpacket == null ? new LinkedHashMap<>() : subpacket.blocks();
    blocks.put(INTERLEAVER, interleaver);
    Stream.of(metrics, forward, backward).forEach(it -> blocks.put(it.name(), it));
    return blocks;
  }

  @Override
  public Format channelFormat() {
    return settings.llr();
  }

  @Override
  public Optional<String> exitObstacle() {
    return Optional.of("its decoders pass on values about couples, not the LLRs of bits");
  }

  @Override
  public @Nullable Feedback feedback() {
    return null;
  }
}
