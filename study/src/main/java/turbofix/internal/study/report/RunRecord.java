package turbofix.internal.study.report;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import turbofix.internal.files.ShellWords;
import turbofix.internal.files.Version;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.language.Description;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.BlockSpec;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.receiver.Counted;
import turbofix.internal.model.receiver.Design;

/**
 * What every result says about its origin.
 *
 * @param arguments what follows {@code turbofix} in the command that repeats the run
 */
public record RunRecord(LoadedDesign loaded, long seed, List<String> arguments) {
  public String name() {
    return loaded.name();
  }

  /** Whether its points were given as Es/N0. */
  public boolean isByEsn0() {
    return arguments.contains("--esn0");
  }

  /** A chart's title: the design, its N, its rate, and any part that alone is counted. */
  public static String title(String name, Design design) {
    if (!design.carriesBits()) {
      return name;
    }
    int bits = design.link().medium().facts().bitsPerSymbol();
    return "%s: N = %s, rate %s%s%s"
        .formatted(
            name,
            design.link().dataBits(),
            Numbers.decimals(design.rate(), 4),
            bits == 1 ? "" : ", " + bits + " bits a symbol",
            design.counted().part().map(part -> ", errors of " + part).orElse(""));
  }

  /** The command that repeats the run, quoted for a POSIX shell. */
  public String command() {
    return "turbofix " + ShellWords.join(arguments);
  }

  private String snrDefinition() {
    return loaded.design().link().medium().facts().snr()
        + (loaded.design().carriesBits()
            ? ", at the true rate (tails, CRC and puncturing counted); real noise variance N0/2"
            : "");
  }

  /** The conditions of the run, by their label. */
  Map<String, String> facts() {
    Design design = loaded.design();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "Design",
        "%s: N = %s data bits%s, rate %s"
            .formatted(
                name(),
                design.link().dataBits(),
                design.users() == 1 ? "" : " for each of " + design.users() + " users",
                Numbers.decimals(design.rate(), 4)));
    Counted counted = design.counted();
    String errors = "of %s only: %s data bits in each frame";
    counted.part().ifPresent(it -> facts.put("Errors", errors.formatted(it, counted.bits())));
    facts.put("SNR", snrDefinition());
    if (isByEsn0()) {
      facts.put("Es/N0", Description.esn0(design) + "; notes and warnings name points by Eb/N0");
    }
    facts.put("Float", Models.floatAlgorithm(design));
    facts.put("Seed", Long.toString(seed));
    if (!design.carriesBits()) {
      facts.put("Design", name());
      facts.remove("Float");
    }
    return facts;
  }

  /** The conditions of the run, a line for each. */
  public String text() {
    StringBuilder text = new StringBuilder();
    facts().forEach((label, fact) -> text.append("%-7s %s\n".formatted(label + ":", fact)));
    return text.toString();
  }

  /** The format of each signal of each block. */
  public Table formats() {
    Table table = new Table("block", "signal", "format", "least", "greatest");
    Port input = loaded.design().netlist().input();
    addFormat(table, "quantizer", input.signal(), input.format());
    Map<String, BlockSpec> blocks = loaded.design().blocks();
    blocks.forEach(
        (block, spec) -> spec.signals().forEach((name, it) -> addFormat(table, block, name, it)));
    return table;
  }

  private static void addFormat(Table table, String block, String signal, Format format) {
    table.add(
        block,
        signal,
        format,
        new BigDecimal(format.toReal(format.min())).toPlainString(),
        new BigDecimal(format.toReal(format.max())).toPlainString());
  }

  /** Starts a JSON file of a stored format. */
  public ObjectNode json(String format, int formatVersion) {
    Design design = loaded.design();
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("format", format).put("format_version", formatVersion);
    json.put("version", Version.current()).put("command", command()).put("seed", seed);
    ObjectNode resolved = json.putObject("design").put("name", name());
    loaded.settings().forEach(resolved.putObject("settings")::put);
    resolved.put("text", loaded.text());
    json.put("data_bits", design.link().dataBits()).put("users", design.users());
    json.put("rate", design.rate()).put("snr_definition", snrDefinition());
    json.put("esn0_minus_ebn0_db", design.esn0OffsetDb());
    json.put("float_algorithm", Models.floatAlgorithm(design));
    return json;
  }
}
