package turbofix.internal.codegen.core;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import turbofix.internal.codegen.area.Circuit;
import turbofix.internal.codegen.view.BlockView;
import turbofix.internal.codegen.view.Call;
import turbofix.internal.codegen.view.Field;
import turbofix.internal.codegen.view.Ports;
import turbofix.internal.model.interleaver.QppInterleaver;
import turbofix.internal.model.receiver.Design;

/**
 * A whole receiver. Each kind of core has Verilog templates of its own; the ports, the C, the
 * testbench and the vectors are the same for all.
 */
public interface ReceiverView extends BlockView {
  ReceiverPorts receiver();

  /**
   * From one full frame's first output word to the next one's, back to back and with no early stop.
   */
  long sustainedCycles();

  /** The {@link #latency}, which may be too long for an {@code int}. */
  default long statedLatency() {
    return latency();
  }

  /** False where those two are upper bounds. */
  default boolean isExact() {
    return true;
  }

  /** The frames after which the cycles from one to the next no longer change. */
  default int framesToSteadyState() {
    return 2;
  }

  /** What the area model counts, part by part. */
  Map<String, Circuit> circuits();

  @Override
  default Ports ports() {
    return receiver().streams();
  }

  @Override
  default String modelTemplate() {
    return "c/receiver";
  }

  @Override
  default String testbenchFolder() {
    return "testbench/receiver/";
  }

  @Override
  default List<Field> inputUser() {
    return receiver().controls();
  }

  @Override
  default List<Field> outputUser() {
    return receiver().results();
  }

  @Override
  default Call call() {
    List<String> scalars =
        receiver().resizable() ? List.of("stages", "stop", "frame") : List.of("stages", "stop");
    return new Call(scalars, true, false, false);
  }

  @Override
  default List<Field> inputArrays() {
    Stream<Field> matrix = inputUser().stream().filter(it -> it.name().equals("matrix"));
    return Stream.concat(matrix, ports().inputs().stream()).toList();
  }

  @Override
  default int fullSteps() {
    return receiver().frame() / receiver().positions();
  }

  @Override
  default boolean runsStages() {
    return true;
  }

  @Override
  default long silentSteps() {
    return stagePatience() / 4;
  }

  @Override
  default String framing() {
    return "`s_axis_tuser` is read with a frame's first word."
        + " The frame's size sets its length, and `s_axis_tlast` is ignored."
        + " A full frame gives %s words.".formatted(fullSteps())
        + " `stages` = 0 means the design's own %s.".formatted(receiver().designStages())
        + (receiver().carried().isEmpty()
            ? ""
            : " To go on from a frame's estimates, give each `next_` field of `m_axis_tuser` to the next frame's input of that name.");
  }

  /** The schedule, and the blocks that it runs. */
  default CorePlan plan() {
    return CorePlan.of(receiver());
  }

  /** Far more cycles than any stage takes; a testbench calls a longer silence a hang. */
  default long stagePatience() {
    return 1000
        + 8L
            * receiver().design().order().size()
            * receiver().users()
            * (ports().steps() * receiver().wordSamples() + 100);
  }

  /** The input words that follow those of a frame's bits. */
  default int tailWords() {
    return -Math.floorDiv(-receiver().tailSamples(), receiver().wordSamples());
  }

  /** Spells the input words of a frame of some size. */
  default String wordsOf(String size) {
    return "%s * %s / %s + %s"
        .formatted(receiver().samplesPerBit(), size, receiver().wordSamples(), tailWords());
  }

  /** For each size that can be chosen at run time: the size, f1 and f2. */
  default List<String> sizeTable() {
    return receiver().sizes().stream()
        .map(
            size -> {
              QppInterleaver pair = QppInterleaver.LTE.forSize(size);
              return "{" + size + ", " + pair.f1() + ", " + pair.f2() + "}";
            })
        .toList();
  }

  /** Returns the core for a design. */
  static ReceiverView of(Design design) {
    if (TransportView.suits(design)) {
      return new TransportView(design);
    }
    return design.hasTurboCore() ? new TurboView(design) : GeneralReceiverView.of(design);
  }
}
