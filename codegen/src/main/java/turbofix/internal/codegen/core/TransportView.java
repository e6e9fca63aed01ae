package turbofix.internal.codegen.core;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import turbofix.internal.codegen.area.Circuit;
import turbofix.internal.codegen.arithmetic.Bits;
import turbofix.internal.codegen.arithmetic.Operation;
import turbofix.internal.codegen.decoder.DecoderView;
import turbofix.internal.codegen.step.StepView;
import turbofix.internal.codegen.transmitter.Reorderer;
import turbofix.internal.codegen.view.BlockView;
import turbofix.internal.codegen.view.Call;
import turbofix.internal.codegen.view.Field;
import turbofix.internal.codegen.view.Ports;
import turbofix.internal.codegen.view.Syntax;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.code.Crc;
import turbofix.internal.model.decoder.DecoderSpec;
import turbofix.internal.model.framing.Dematcher;
import turbofix.internal.model.interleaver.QppInterleaver;
import turbofix.internal.model.lte.GoldSequence;
import turbofix.internal.model.lte.Segmentation;
import turbofix.internal.model.lte.SharedScheme;
import turbofix.internal.model.lte.Transport;
import turbofix.internal.model.modulation.DemapperSpec;
import turbofix.internal.model.modulation.Modulation;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.EarlyStop;
import turbofix.internal.model.receiver.FlatMedium;
import turbofix.internal.model.step.Pipelining;

/**
 * The receiver of LTE's shared channel that is told each transmission's size, length, modulation
 * and redundancy version. It is built for the design's transport block and all smaller ones.
 */
public final class TransportView implements ReceiverView {
  /** By the bits of an axis, less one. */
  public static final List<Modulation> MODULATIONS =
      List.of(Modulation.QPSK, Modulation.QAM16, Modulation.QAM64, Modulation.QAM256);

  private static final String SISO = "siso";
  private static final int SMALLEST_FRAME = Crc.CRC24A.length() + 1;

  /** A buffer of this many places is never all holes. */
  private static final int FEWEST_PLACES = 32;

  private static final int MOST_PLACES = 3 * (Segmentation.LARGEST + 32);

  /** Holds any place of a circular buffer, and any start ahead of its reduction. */
  private static final int FEWEST_COUNT_BITS = 16;

  /** A code block's rows for its tails. */
  private static final int TAIL_ROWS = 4;

  private final Design design;
  private final SharedScheme scheme;
  private final Transport transport;
  private final Segmentation largest;
  private final DecoderView siso;
  private final Map<String, StepView> demappers = new LinkedHashMap<>();
  private final int rows;
  private final ReceiverPorts receiver;
  private final TransportCycles cycles;

  TransportView(Design design) {
    this.design = design;
    scheme = SharedScheme.of(design).orElseThrow();
    transport = scheme.transport();
    largest = Segmentation.of(scheme.frame());
    DecoderSpec decoder = scheme.sisoDecoder().orElseThrow();
    int size = largest.count() > 1 ? Segmentation.LARGEST : decoder.dataBits();
    siso = new DecoderView(decoder.with(size, decoder.settings()), 2 * largest.count());
    // A slightly smaller transport block can have more fillers.
    rows =
        IntStream.rangeClosed(Math.max(SMALLEST_FRAME, scheme.frame() - 128), scheme.frame())
            .map(
                frame ->
                    Segmentation.of(frame).sizes().stream().mapToInt(it -> it + TAIL_ROWS).sum())
            .max()
            .orElseThrow();
    MODULATIONS.forEach(this::addDemapper);
    Ports.Word controls =
        new Ports.Word()
            .addPerFrame("symbols", Format.unsigned(countBits(), 0), 1)
            .addPerFrame("modulation", Format.unsigned(3, 0), 1)
            .addPerFrame("rv", Format.unsigned(2, 0), 1)
            .addPerFrame("combine", Format.unsigned(1, 0), 1);
    if (scrambles()) {
      controls.addPerFrame("c_init", Format.unsigned(GoldSequence.LENGTH, 0), 1);
    }
    receiver = new ReceiverPorts(design, List.of(scheme.frame()), controls.fields());
    cycles = TransportCycles.of(this, largest);
  }

  /** Any other design of the shared channel gets the general core. */
  static boolean suits(Design design) {
    return SharedScheme.of(design)
            .filter(
                it ->
                    it.transport().atRunTime()
                        && it.transport().limit(Segmentation.of(it.frame()).count())
                            >= FEWEST_PLACES)
            .isPresent()
        && design.link().medium() instanceof FlatMedium flat
        && MODULATIONS.contains(flat.modulation())
        && design.link().filtering() == null
        && design.link().inserts().isEmpty()
        && design.schedule().stop() != EarlyStop.UNCHANGED;
  }

  private void addDemapper(Modulation modulation) {
    FlatMedium medium = (FlatMedium) design.link().medium();
    StepView own = (StepView) Views.of(design, DemapperSpec.BLOCK);
    if (modulation == medium.modulation()) {
      demappers.put(DemapperSpec.BLOCK, own);
      return;
    }
    DemapperSpec spec =
        DesignException.about(
            "transport.core",
            "the run-time core also has a demapper for " + Keywords.of(modulation) + ", and there",
            () -> medium.forModulation((DemapperSpec) own.block(), modulation));
    String name = Keywords.of(modulation) + "_" + DemapperSpec.BLOCK;
    demappers.put(name, new StepView(name, spec, own.ports().steps(), Pipelining.USUAL));
  }

  /**
   * Its blocks that the design does not have: the other demappers, and a decoder for every size.
   */
  Map<String, BlockView> ownBlocks() {
    Map<String, BlockView> blocks = new LinkedHashMap<>(demappers);
    blocks.remove(DemapperSpec.BLOCK);
    blocks.put(SISO, siso);
    return blocks;
  }

  @Override
  public String kind() {
    return "transport";
  }

  @Override
  public String modelTemplate() {
    return "c/transport";
  }

  @Override
  public ReceiverPorts receiver() {
    return receiver;
  }

  @Override
  public Call call() {
    return new Call(receiver.controls().stream().map(Field::name).toList(), true, false, false);
  }

  /** Those of its C function, between the state and the arrays. */
  public List<String> parameters() {
    return call().scalars().stream()
        .map(it -> (call().isFlag(it) ? "bool " : "int32_t ") + it)
        .toList();
  }

  public List<String> controlNotes() {
    List<String> notes =
        new ArrayList<>(
            List.of(
                "stages      half iterations on this transmission; 0 for "
                    + receiver.designStages(),
                "stop        ends them once the transport block passes its CRC",
                "frame       the transport block's bits with its CRC, %s to %s; any other value for %2$s"
                    .formatted(SMALLEST_FRAME, scheme.frame()),
                "symbols     G / (NL Qm), with NL = %s, so that a frame has NL times as many words; 0 for %s"
                    .formatted(layers(), symbols()),
                "modulation  Qm / 2, from 1 for QPSK to 4 for 256-QAM; any other value for "
                    + modulation(),
                "rv          the redundancy version",
                "combine     0 for a new transport block; 1 adds to the last one's soft buffer, and needs its frame"));
    if (scrambles()) {
      notes.add("c_init      starts the scrambling sequence");
    }
    return notes;
  }

  @Override
  public String framing() {
    return "A frame is one transmission. `s_axis_tuser` is read with its first word, and `s_axis_tlast` is ignored. Its fields are:\n"
        + controlNotes().stream()
            .map(it -> it.replaceFirst("(\\w+) +", "\n- `$1`: "))
            .collect(Collectors.joining());
  }

  /** A gateway takes the design's own transmission. */
  @Override
  public String wordsOf(String size) {
    return Integer.toString(ports().steps());
  }

  @Override
  public boolean isExact() {
    return false;
  }

  @Override
  public int latency() {
    return (int) Math.min(Integer.MAX_VALUE, statedLatency());
  }

  @Override
  public long statedLatency() {
    return cycles.loading() + receiver.designStages() * cycles.stage() + TransportCycles.TURN;
  }

  @Override
  public String latencyFormula() {
    return "at most %s to fill the soft buffer at a bit a cycle, %s for each of %s stages, and %s"
        .formatted(cycles.loading(), cycles.stage(), receiver.designStages(), TransportCycles.TURN);
  }

  @Override
  public long sustainedCycles() {
    return statedLatency() + scheme.frame();
  }

  @Override
  public long stagePatience() {
    return 1000 + 2 * (cycles.loading() + cycles.stage() + scheme.frame());
  }

  @Override
  public Map<String, Circuit> circuits() {
    return ReceiverCircuits.of(this);
  }

  public Transport transport() {
    return transport;
  }

  /** By their blocks' names, from QPSK up. */
  public Map<String, StepView> demappers() {
    return Collections.unmodifiableMap(demappers);
  }

  public DecoderView siso() {
    return siso;
  }

  public boolean scrambles() {
    return !transport.scrambling().isEmpty();
  }

  public int layers() {
    return transport.layers();
  }

  /** The design's, as the control of that name. */
  public int modulation() {
    return transport.symbolBits() / 2;
  }

  public int symbols() {
    return transport.bits() / transport.symbolBits() / layers();
  }

  /** By the count of code blocks less one, the most places of a circular buffer. */
  public List<Integer> limits() {
    return IntStream.rangeClosed(1, largest.count())
        .mapToObj(it -> Math.min(MOST_PLACES, transport.limit(it)))
        .toList();
  }

  public List<Reorderer.Size> permutations() {
    return Reorderer.table(QppInterleaver.LTE.sizesUpTo(siso.spec().dataBits()));
  }

  /** Those of the soft buffer and of the extrinsic values. */
  public int rows() {
    return rows;
  }

  public int rowBits() {
    return Bits.toIndex(rows);
  }

  public int countBits() {
    return Math.max(
        FEWEST_COUNT_BITS, Bits.toHold(Math.max(symbols(), rows + Segmentation.LARGEST)));
  }

  /** Counts the symbols of all layers. */
  public int wordBits() {
    return countBits() + Bits.toIndex(layers());
  }

  public int frameBits() {
    return receiver.control("frame").bits();
  }

  public int placeBits() {
    return Bits.toIndex(scheme.frame());
  }

  public Format llr() {
    return scheme.channelFormat();
  }

  public Format buffer() {
    return ((Dematcher) Objects.requireNonNull(scheme.blocks().get(Dematcher.BLOCK)))
        .signal("buffer")
        .format();
  }

  public int knownZero() {
    return scheme.knownZero();
  }

  public int symbolLlrBits() {
    return Modulation.QAM256.bits() * llr().width();
  }

  /** Spells a demapper's LLRs in the order sent, with zeros up to those of the largest symbol. */
  public String inSentOrder(String word, int axisBits) {
    Syntax syntax = new Syntax();
    List<String> llrs = new ArrayList<>();
    IntStream.range(0, 2 * axisBits)
        .forEach(bit -> llrs.add(word + syntax.slice(bit % 2 * axisBits + bit / 2, llr().width())));
    return syntax.pad(syntax.pack(llrs, 6), 2 * axisBits * llr().width(), symbolLlrBits());
  }

  public long firstRegister() {
    return GoldSequence.firstRegister();
  }

  public List<Long> secondRegister() {
    return GoldSequence.secondRegister();
  }

  public int sumFraction() {
    return Math.max(llr().fraction(), buffer().fraction());
  }

  /** The left shift that moves a value to the binary point of the soft buffer's sum. */
  public int alignment(Format format) {
    return sumFraction() - format.fraction();
  }

  public int sumBits() {
    return 1 + Math.max(llr().width() + alignment(llr()), buffer().width() + alignment(buffer()));
  }

  public Operation toLlr() {
    return Operation.ofExact("to_llr", llr().width() + 1, llr().fraction(), llr());
  }

  public Operation toBuffer() {
    return Operation.ofExact("to_buffer", sumBits(), sumFraction(), buffer());
  }

  public Operation toDecoder() {
    return Operation.cast("to_decoder", buffer(), siso.spec().llr());
  }
}
