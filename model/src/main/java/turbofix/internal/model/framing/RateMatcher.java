package turbofix.internal.model.framing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.BlockSpec;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.interleaver.InterleaverBlock;
import turbofix.internal.model.interleaver.ListedInterleaver;
import turbofix.internal.model.interleaver.Permutation;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Pattern;
import turbofix.internal.model.netlist.PlacedBits;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.Shuffle;
import turbofix.internal.model.netlist.Signal;
import turbofix.internal.model.netlist.StepRun;
import turbofix.internal.model.netlist.Strand;
import turbofix.internal.model.netlist.Wiring;

/**
 * Sends a frame's code blocks from their circular buffers, one after the other in each
 * transmission, and wires the way back. A run of the {@link Dematcher} goes once round a buffer. It
 * writes each code bit's LLR, which is zero for a bit that has not been sent.
 */
public final class RateMatcher {
  /** The interleaver from a buffer's order to the codeword's. */
  private static final String ORDER = "subblock";

  /** Each pass is a run of its own, in the model and in a core's schedule. */
  private static final int MOST_PASSES = 256;

  /**
   * The LLRs of all code blocks, one after the other, and the runs that take in each transmission.
   */
  public record Wired(Signal llrs, List<List<Activation>> runs) {}

  private final List<Ring> rings;
  private final int steps;
  private final Dematcher dematcher;
  private final InterleaverBlock orders;

  public RateMatcher(List<Ring> rings, Format decoderLlr, Map<String, FormatChoice> choices) {
    this.rings = List.copyOf(rings);
    for (Ring ring : rings) {
      if (ring.sent() > (long) MOST_PASSES * ring.size()) {
        throw new DesignException(
            "transport.bits",
            "a code block would send %s bits from a buffer of %s, and a bit can be sent %s times at most; lower transport.bits"
                .formatted(ring.sent(), ring.size(), MOST_PASSES));
      }
    }
    steps = rings.stream().mapToInt(Ring::codeBits).max().orElseThrow();
    dematcher = new Dematcher(decoderLlr, choices, rings.stream().mapToLong(Ring::size).sum());
    List<Permutation> all = rings.stream().map(it -> it.order(steps)).distinct().toList();
    orders = new InterleaverBlock(new ListedInterleaver(all.get(0)), all, decoderLlr);
  }

  /** A new map of its blocks. */
  public Map<String, BlockSpec> blocks() {
    Map<String, BlockSpec> blocks = new LinkedHashMap<>();
    blocks.put(Dematcher.BLOCK, dematcher);
    blocks.put(ORDER, orders);
    return blocks;
  }

  /** The format of the sent bits' LLRs. */
  public Format channelFormat() {
    return dematcher.signal("llr").format();
  }

  public List<Ring> rings() {
    return rings;
  }

  public int transmissions() {
    return rings.get(0).starts().length;
  }

  /** The bits of all transmissions, given each block's code bits. */
  public PlacedBits sent(List<int[]> codewords) {
    int blocks = rings.size();
    return PlacedBits.inOrder(
        Wiring.concat(
            IntStream.range(0, transmissions() * blocks)
                .mapToObj(
                    at -> rings.get(at % blocks).select(codewords.get(at % blocks), at / blocks))
                .toArray(int[][]::new)));
  }

  /** The channel's LLRs are those of {@link #sent}. */
  public Wired wire(Wiring wiring, Signal channel, List<int[]> codewords) {
    int[] held =
        IntStream.range(0, rings.size())
            .flatMap(
                block ->
                    Arrays.stream(rings.get(block).positions()).map(at -> codewords.get(block)[at]))
            .toArray();
    Signal buffer = newSignal(wiring, "buffer", held);
    Signal llrs = newSignal(wiring, "combined", Wiring.concat(codewords.toArray(int[][]::new)));
    List<List<Activation>> runs =
        Stream.<List<Activation>>generate(ArrayList::new).limit(transmissions()).toList();
    int inBuffer = 0;
    int inLlrs = 0;
    int inChannel = 0;
    for (Ring ring : rings) {
      Port sums = buffer.readAt(Pattern.range(inBuffer, ring.size()), steps);
      Shuffle order = Shuffle.of(ORDER, orders, orders.permutations().indexOf(ring.order(steps)));
      Map<String, Port> outputs =
          Map.of(
              "buffer", buffer.writeAt(Pattern.range(inBuffer, ring.size()), steps),
              "combined",
                  Port.writing(
                      List.of(new Strand(llrs, order, Pattern.range(inLlrs, ring.codeBits()))),
                      steps));
      for (int transmission = 0; transmission < runs.size(); transmission++) {
        int first = transmission * (channel.size() / runs.size()) + inChannel;
        for (int pass = 0; pass < ring.passes(transmission); pass++) {
          Port received =
              channel.readAt(
                  window(ring, first, pass * ring.size() - ring.starts()[transmission]), steps);
          Port earlier =
              transmission + pass == 0 ? Port.zeros(sums.signal(), sums.format(), steps) : sums;
          runs.get(transmission)
              .add(StepRun.of(dematcher, Map.of("llr", received, "earlier", earlier), outputs));
        }
      }
      inBuffer += ring.size();
      inLlrs += ring.codeBits();
      inChannel += ring.sent();
    }
    return new Wired(llrs, runs);
  }

  /** For a pass in which the buffer's first entry meets the block's sent bit {@code shift}. */
  private static Pattern window(Ring ring, int firstSent, int shift) {
    return Pattern.range(firstSent + shift, Math.min(ring.size(), ring.sent() - shift))
        .from(Math.max(0, -shift));
  }

  private Signal newSignal(Wiring wiring, String output, int[] bits) {
    return wiring.newSignal(
        Dematcher.BLOCK + "." + output, dematcher.signal(output).format(), bits);
  }
}
