package turbofix.internal.codegen.transmitter;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import turbofix.internal.codegen.view.BlockView;
import turbofix.internal.codegen.view.Call;
import turbofix.internal.codegen.view.Part;
import turbofix.internal.codegen.view.Ports;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.receiver.Design;

/** A whole transmitter: from each user's data bits to the bits on the channel. */
public record TransmitterView(Design design, List<Stage> stages) implements BlockView {
  public static final String BLOCK = "transmitter";

  private static final int PORT_REGISTERS = 2;
  private static final Format BIT = Format.unsigned(1, 0);

  /** The sizes are those that the design's receiver can be given at run time. */
  public static TransmitterView of(Design design, List<Integer> sizes) {
    return new TransmitterView(design, Chain.of(design, sizes));
  }

  @Override
  public String kind() {
    return BLOCK;
  }

  @Override
  public Ports ports() {
    int steps = intake().longest();
    int wordBits = byUser(lastStage().outBits());
    return new Ports(
        new Ports.Word().add("data", BIT, users()).fields(),
        new Ports.Word().add("code", BIT, wordBits).fields(),
        steps,
        1,
        "",
        design.netlist().sent().length / wordBits - steps);
  }

  @Override
  public Part part(String suffix) {
    for (int at = 0; at < stages.size(); at++) {
      Stage stage = stages.get(at);
      if (suffix.equals(nameOf(at))) {
        String template = "verilog/transmitter/" + stage.kind() + ".v";
        return new Part(template, "_" + suffix, Map.of("stage", stage.unit()));
      }
      if (suffix.startsWith(nameOf(at) + "_")) {
        return stage
            .part(suffix.substring(nameOf(at).length() + 1))
            .orElseThrow()
            .under(nameOf(at));
      }
    }
    return BlockView.super.part(suffix);
  }

  @Override
  public int latency() {
    int[] times = IntStream.range(0, intake().longest()).toArray();
    for (Stage stage : stages) {
      times = stage.timing(times);
    }
    return times[0] + PORT_REGISTERS;
  }

  @Override
  public String latencyFormula() {
    return "the wait for a whole frame at each interleaver, and a register at either port";
  }

  @Override
  public String framing() {
    String gives = " A full frame gives %s words.".formatted(fullOutputs());
    return intake().earlyEnds().isEmpty()
        ? Ports.FULL_FRAMES + gives
        : "`s_axis_tlast` ends a frame at any of LTE's sizes, less the CRC, and is ignored elsewhere."
            + gives;
  }

  @Override
  public boolean readsLlrs() {
    return false;
  }

  @Override
  public Call call() {
    return new Call(List.of("steps"), true, false, !intake().earlyEnds().isEmpty());
  }

  public Intake intake() {
    return (Intake) stages.get(0);
  }

  public Stage lastStage() {
    return stages.get(stages.size() - 1);
  }

  public String nameOf(int stage) {
    return stages.get(stage).kind() + stage;
  }

  public int users() {
    return design.users();
  }

  /** The width of a word that has so many bits for each user. */
  public int byUser(int bits) {
    return users() * bits;
  }

  /** The most bits of one user between two stages. */
  public int mostBits() {
    int[] times = new int[intake().longest()];
    int most = 0;
    for (Stage stage : stages) {
      times = stage.timing(times);
      most = Math.max(most, times.length * stage.outBits());
    }
    return most;
  }
}
