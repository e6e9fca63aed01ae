package turbofix.internal.language;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.BlockSpec;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.BitRole;
import turbofix.internal.model.netlist.Netlist;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.runner.Engine;

/** Tells a reader everything that follows from a design file. */
public final class Description {
  private static final int LONGEST_VALUE = 300;

  private final LoadedDesign loaded;
  private final Design design;
  private final StringBuilder text = new StringBuilder();

  private Description(LoadedDesign loaded) {
    this.loaded = loaded;
    this.design = loaded.design();
  }

  /** Returns the settings, the frame, each block's signals, and how each model is simulated. */
  public static String of(LoadedDesign loaded) {
    Description description = new Description(loaded);
    description.settings();
    if (loaded.design().carriesBits()) {
      description.frame();
    }
    loaded.design().blocks().forEach(description::block);
    description.floatParts();
    description.simulation();
    return description.text.toString();
  }

  private void settings() {
    text.append("Settings of ").append(loaded.name()).append('\n');
    List<List<String>> rows = new ArrayList<>();
    loaded.settings().forEach((name, value) -> rows.add(List.of(name, "= " + brief(value))));
    table(rows, " ");
  }

  private static String brief(String value) {
    String line = value.replaceAll("\\s+", " ");
    if (line.length() <= LONGEST_VALUE) {
      return line;
    }
    int space = line.lastIndexOf(' ', LONGEST_VALUE / 5);
    return line.substring(0, space < 0 ? LONGEST_VALUE / 5 : space)
        + " ... (--resolved prints it all)";
  }

  private void frame() {
    Netlist netlist = design.netlist();
    int users = design.users();
    int data = design.link().dataBits();
    int sent = netlist.sent().length / users;
    text.append(users == 1 ? "\nFrame\n" : "\nFrame, for each of " + users + " users\n");
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                row("data bits", data),
                row("CRC bits", design.link().crc().length()),
                row("sent bits", sent),
                row("tail bits", netlist.sentCount(BitRole.TAIL) / users + " of those sent"),
                row("punctured bits", loaded.puncturedBits()),
                row("rate", String.format(Locale.ROOT, "%d/%d = %.6f", data, sent, design.rate())),
                row("SNR", design.link().medium().facts().snr() + ", at this rate"),
                row("Es/N0", esn0(design)),
                row("noise variance", design.link().medium().facts().noise()),
                row("LLR", "ln P(0)/P(1); bit 0 is sent as +1"),
                row("one iteration", String.join(", ", design.order()) + prologue())));
    // A standard's rate matching also repeats bits, so its own facts say more.
    rows.removeIf(it -> it.get(0).equals("punctured bits") && loaded.isStandard());
    rows.addAll(design.link().scheme().facts());
    table(rows, "  ");
  }

  private String prologue() {
    List<String> repeated =
        design.iteration().stream()
            .flatMap(it -> it.activations().stream())
            .map(Activation::block)
            .toList();
    Map<Boolean, List<String>> blocks =
        design.prologue().stream()
            .map(Activation::block)
            .distinct()
            .collect(Collectors.partitioningBy(repeated::contains));
    return ahead(blocks.getOrDefault(false, List.of()), "once, ahead of the first")
        + ahead(blocks.getOrDefault(true, List.of()), "ahead of the first, and in each");
  }

  private static String ahead(List<String> blocks, String when) {
    return blocks.isEmpty()
        ? ""
        : "; the %s %s %s"
            .formatted(String.join(", ", blocks), blocks.size() == 1 ? "runs" : "run", when);
  }

  /** Says how Es/N0 follows from Eb/N0. */
  public static String esn0(Design design) {
    double offset = design.esn0OffsetDb();
    int bits = design.link().medium().facts().bitsPerSymbol();
    return String.format(
        Locale.ROOT,
        "Eb/N0 %s %.3f dB: the same energy, per symbol of %s sent bit%s",
        offset < 0 ? "-" : "+",
        Math.abs(offset),
        bits,
        bits == 1 ? "" : "s");
  }

  private void block(String name, BlockSpec block) {
    text.append("\nBlock ").append(name).append('\n');
    List<List<String>> facts = new ArrayList<>(block.facts());
    facts.add(row("memory", block.memoryBits() + " bits"));
    table(facts, "  ");
    if (design.hasFixedModel()) {
      List<List<String>> rows = new ArrayList<>();
      rows.add(List.of("signal", "format", "from", "to", "step"));
      block.signals().forEach((signal, format) -> rows.add(signal(signal, format)));
      text.append('\n');
      table(rows, "  ");
    }
  }

  private void floatParts() {
    design
        .link()
        .medium()
        .floatParts()
        .forEach(
            (part, why) ->
                text.append(
                    "\nPart %s\n  float only, with no Verilog or C: %s\n".formatted(part, why)));
  }

  private static List<String> signal(String name, Format format) {
    return List.of(
        name,
        format.toString(),
        exactly(format, format.min()),
        exactly(format, format.max()),
        exactly(format, 1));
  }

  private static String exactly(Format format, long raw) {
    return new BigDecimal(format.toReal(raw)).toPlainString();
  }

  private void simulation() {
    long memory = design.blocks().values().stream().mapToLong(BlockSpec::memoryBits).sum();
    text.append("\nReceiver\n");
    table(
        List.of(
            row(
                "memory",
                memory
                    + " bits at the least: one instance of each block, with no tables or queues"),
            row("input", design.netlist().input().format()),
            row("float model", Engine.describePath(design, Model.FLOAT)),
            row(
                "bit-true model",
                design.hasFixedModel()
                    ? Engine.describePath(design, Model.FIXED)
                    : design.link().medium().floatParts().isEmpty()
                        ? "none: this detector is a float baseline"
                        : "none")),
        "  ");
  }

  private static List<String> row(String label, Object value) {
    return List.of(label, value.toString());
  }

  private void table(List<List<String>> rows, String gap) {
    int[] widths = new int[rows.get(0).size()];
    Arrays.setAll(widths, i -> rows.stream().mapToInt(row -> row.get(i).length()).max().orElse(0));
    for (List<String> row : rows) {
      StringJoiner line = new StringJoiner(gap, "  ", "");
      for (int i = 0; i < widths.length; i++) {
        line.add(row.get(i) + " ".repeat(widths[i] - row.get(i).length()));
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
  }
}
