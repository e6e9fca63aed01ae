package turbofix.internal.model.lte;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.BlockSpec;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.code.BlockCheck;
import turbofix.internal.model.code.ConvolutionalCode;
import turbofix.internal.model.code.Crc;
import turbofix.internal.model.code.Encoder;
import turbofix.internal.model.code.Ending;
import turbofix.internal.model.code.Polynomial;
import turbofix.internal.model.decoder.DecoderOutput;
import turbofix.internal.model.decoder.DecoderSettings;
import turbofix.internal.model.decoder.DecoderSpec;
import turbofix.internal.model.framing.Dematcher;
import turbofix.internal.model.framing.RateMatcher;
import turbofix.internal.model.framing.Ring;
import turbofix.internal.model.framing.ScrambledScheme;
import turbofix.internal.model.interleaver.InterleaverBlock;
import turbofix.internal.model.interleaver.QppInterleaver;
import turbofix.internal.model.modulation.Labelling;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.BitRole;
import turbofix.internal.model.netlist.Decode;
import turbofix.internal.model.netlist.Pattern;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.Shuffle;
import turbofix.internal.model.netlist.Signal;
import turbofix.internal.model.netlist.StepRun;
import turbofix.internal.model.netlist.Strand;
import turbofix.internal.model.netlist.Wiring;
import turbofix.internal.model.receiver.CodingScheme;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.WiredBlock;

/**
 * LTE's shared channel, from a transport block with its CRC to the bits of each transmission. Each
 * transmission is added to the soft buffer, and the decoders then start afresh. An iteration takes
 * all code blocks through both decoders.
 */
public final class SharedScheme implements CodingScheme {
  private static final ConvolutionalCode CODE =
      new ConvolutionalCode(
          Polynomial.ofOctal("13"), List.of(Polynomial.ofOctal("15")), true, Ending.TERMINATED);

  /** The decoders and the interleaver for the code blocks of one size. */
  private record Size(List<String> decoders, DecoderSpec spec, Shuffle shuffle) {}

  private final int frame;
  private final Transport transport;
  private final int iterations;
  private final DecoderSettings settings;
  private final Segmentation segments;
  private final RateMatcher matcher;
  private final Filler filler;
  private final Map<String, BlockSpec> blocks;
  private final Map<Integer, Size> sizes = new HashMap<>();

  /**
   * Derives its blocks.
   *
   * @param frame the transport block's bits, with its CRC
   * @param iterations those of each transmission
   * @param formats the dematcher's
   */
  public SharedScheme(
      int frame,
      Transport transport,
      int iterations,
      DecoderSettings settings,
      Map<String, FormatChoice> formats) {
    this.frame = frame;
    this.transport = transport;
    this.iterations = iterations;
    this.settings = settings;
    segments = Segmentation.of(frame);
    matcher = new RateMatcher(transport.rings(segments), settings.llr(), formats);
    filler = new Filler(settings.llr());
    blocks = matcher.blocks();
    if (segments.fillers() > 0) {
      blocks.put(Filler.BLOCK, filler);
    }
    addSize(segments.sizes().get(segments.count() - 1), "decoder1", "interleaver", "decoder2");
    if (!sizes.containsKey(segments.sizes().get(0))) {
      addSize(segments.sizes().get(0), "decoder3", "short_interleaver", "decoder4");
    }
  }

  /** A design's, if it is of the shared channel. */
  public static Optional<SharedScheme> of(Design design) {
    CodingScheme scheme = design.link().scheme();
    CodingScheme plain = scheme instanceof ScrambledScheme it ? it.plain() : scheme;
    return plain instanceof SharedScheme it ? Optional.of(it) : Optional.empty();
  }

  public Transport transport() {
    return transport;
  }

  /** The stored LLR that the decoders get for a filler. */
  public int knownZero() {
    return filler.knownZero();
  }

  private void addSize(int size, String first, String interleaver, String second) {
    DecoderSpec spec =
        DecoderSpec.of(CODE, size, settings, settings.llr(), settings.extrinsic(), true);
    InterleaverBlock order =
        new InterleaverBlock(
            QppInterleaver.LTE,
            List.of(QppInterleaver.LTE.permutation(size, 0)),
            settings.extrinsic());
    blocks.put(first, spec);
    blocks.put(interleaver, order);
    blocks.put(second, spec);
    sizes.put(size, new Size(List.of(first, second), spec, Shuffle.of(interleaver, order, 0)));
  }

  @Override
  public Codeword encode(Wiring wiring, int user, int[] data) {
    List<int[]> inputs = new ArrayList<>();
    List<int[]> codewords = new ArrayList<>();
    for (int block = 0; block < segments.count(); block++) {
      int start = segments.start(block);
      int[] bits =
          Wiring.concat(
              wiring.newBits(segments.fillersOf(block), BitRole.PADDING),
              Arrays.copyOfRange(data, Math.max(0, start), start + segments.checked(block)),
              wiring.newBits(segments.check().length(), BitRole.CRC));
      if (segments.check() != Crc.NONE) {
        wiring.add(new BlockCheck(segments.check(), bits));
      }
      inputs.add(bits);
      codewords.add(turboCode(wiring, bits));
    }
    int[] coded = Wiring.concat(inputs.toArray(int[][]::new));
    return new Codeword(
        matcher.sent(codewords),
        (channel, feedback, posteriors) ->
            new Halves(wiring, matcher.wire(wiring, channel, codewords), coded, data).blocks());
  }

  private int[] turboCode(Wiring wiring, int[] bits) {
    int size = bits.length;
    Encoder one = wiring.encode(CODE, bits);
    Encoder two =
        wiring.encode(
            CODE, Arrays.stream(size(size).shuffle.order()).map(at -> bits[at]).toArray());
    return codeword(one, two);
  }

  /** A code block's code bits: x, z and z' of each step, then each encoder's tail. */
  public static int[] codeword(Encoder one, Encoder two) {
    int size = one.dataBits();
    List<int[]> first = one.streams(size);
    int[] steps =
        Wiring.sideBySide(List.of(first.get(0), first.get(1), two.streams(size).get(1)), 1);
    return Wiring.concat(steps, one.after(size), two.after(size));
  }

  private Size size(int bits) {
    return Objects.requireNonNull(sizes.get(bits));
  }

  /** The two halves of an iteration. Each signal holds all code blocks, one after the other. */
  private final class Halves {
    private final RateMatcher.Wired dematched;
    private final List<Signal> extrinsics = new ArrayList<>();
    private final List<Signal> posteriors = new ArrayList<>();

    Halves(Wiring wiring, RateMatcher.Wired dematched, int[] coded, int[] data) {
      this.dematched = dematched;
      for (String decoder : List.of("decoder1.", "decoder2.")) {
        extrinsics.add(
            wiring.newSignal(
                decoder + DecoderOutput.DATA_EXTRINSIC.signal(), settings.extrinsic(), coded));
        posteriors.add(
            wiring.newSignal(
                decoder + DecoderOutput.DATA_POSTERIOR.signal(), settings.posterior(), data));
      }
    }

    List<WiredBlock> blocks() {
      List<Activation> afresh = runs(0, false);
      Map<Integer, List<Activation>> starts = new HashMap<>();
      for (int transmission = 0; transmission < transmissions(); transmission++) {
        starts.put(
            transmission * iterations,
            Stream.of(dematched.runs().get(transmission), fill(), afresh)
                .flatMap(List::stream)
                .toList());
      }
      return List.of(
          new WiredBlock(
              "decoder1",
              Objects.requireNonNull(starts.remove(0)),
              runs(0, true),
              posteriors.get(0).whole(),
              starts),
          new WiredBlock("decoder2", runs(1, true), posteriors.get(1).whole()));
    }

    private List<Activation> fill() {
      Pattern known = Pattern.windows(0, 2, 3, segments.fillers());
      Port port = dematched.llrs().whole().through(known);
      return known.length() == 0
          ? List.of()
          : List.of(StepRun.of(filler, Map.of("llr", port), Map.of("known", port)));
    }

    private List<Activation> runs(int half, boolean hasPriors) {
      return IntStream.range(0, segments.count())
          .mapToObj(block -> run(half, block, hasPriors))
          .toList();
    }

    private Activation run(int half, int block, boolean hasPriors) {
      int bits = segments.sizes().get(block);
      Size size = size(bits);
      int steps = size.spec.steps();
      Shuffle shuffle = half == 0 ? null : size.shuffle;
      Pattern own = Pattern.range(segments.before(block), bits);
      Pattern decided = Pattern.range(segments.start(block), segments.checked(block));
      Port prior = Port.reading(List.of(new Strand(extrinsics.get(1 - half), shuffle, own)), steps);
      List<Strand> llrs =
          List.of(
              new Strand(dematched.llrs(), shuffle, stream(block, 0, half, 0)),
              new Strand(dematched.llrs(), null, stream(block, 1 + half, half, 1)));
      Map<DecoderOutput, Port> written = new EnumMap<>(DecoderOutput.class);
      written.put(
          DecoderOutput.DATA_EXTRINSIC,
          Port.writing(List.of(new Strand(extrinsics.get(half), shuffle, own)), steps));
      written.put(
          DecoderOutput.DATA_POSTERIOR,
          Port.writing(List.of(new Strand(posteriors.get(half), shuffle, decided)), steps));
      return new Decode(
          size.decoders.get(half),
          block - segments.sizes().indexOf(bits),
          size.spec,
          hasPriors ? prior : Port.zeros(prior.signal(), prior.format(), steps),
          Port.reading(llrs, steps),
          written,
          false);
    }

    /** One output of an encoder: a column of the data steps, then its place in each tail step. */
    private Pattern stream(int block, int column, int half, int output) {
      int bits = segments.sizes().get(block);
      int tail = CODE.memory() * CODE.outputs();
      int first = 3 * segments.before(block) + 2 * tail * block;
      int[] ending =
          IntStream.range(0, CODE.memory())
              .map(step -> first + 3 * bits + half * tail + 2 * step + output)
              .toArray();
      return new Pattern(new int[] {first + column}, 3, bits, ending);
    }
  }

  @Override
  public int frame() {
    return frame;
  }

  @Override
  public Map<String, BlockSpec> blocks() {
    return Collections.unmodifiableMap(blocks);
  }

  @Override
  public Format channelFormat() {
    return matcher.channelFormat();
  }

  @Override
  public String channelSetting() {
    return Dematcher.LLR;
  }

  @Override
  public Labelling labelling() {
    return Labelling.LTE;
  }

  @Override
  public int transmissions() {
    return matcher.transmissions();
  }

  @Override
  public Optional<String> exitObstacle() {
    return Optional.of(
        "rate matching and HARQ give its code bits unlike channels; use lte.tfx with a puncturing pattern");
  }

  @Override
  public @Nullable Feedback feedback() {
    return null;
  }

  @Override
  public boolean hasHarq() {
    return true;
  }

  @Override
  public List<List<String>> facts() {
    return List.of(
        List.of(
            "code blocks",
            tally(segments.sizes().stream()) + " bits, with " + segments.fillers() + " fillers"),
        List.of("sent of each", tally(matcher.rings().stream().map(Ring::sent)) + " bits"),
        List.of(
            "transmissions",
            transmissions()
                + (transmissions() == 1
                    ? ""
                    : ", which the sent bits, the rate and Eb/N0 all count")));
  }

  /** As in "1 x 3072, 2 x 3136". */
  private static String tally(Stream<Integer> values) {
    return values
        .collect(Collectors.groupingBy(it -> it, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .map(it -> it.getValue() + " x " + it.getKey())
        .collect(Collectors.joining(", "));
  }
}
