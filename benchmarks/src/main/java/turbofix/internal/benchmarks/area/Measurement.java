package turbofix.internal.benchmarks.area;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import turbofix.internal.codegen.Prefix;
import turbofix.internal.codegen.area.Area;
import turbofix.internal.codegen.core.AreaEstimate;
import turbofix.internal.language.DesignFile;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.study.report.Table;
import turbofix.internal.testbench.Kit;
import turbofix.internal.testbench.regress.Toolbox;
import turbofix.internal.testbench.synth.Result;
import turbofix.internal.testbench.synth.Synthesis;
import turbofix.internal.testbench.synth.Target;
import turbofix.internal.testbench.vectors.VectorSettings;

/**
 * What {@code synth --target generic} gives for a design's whole receiver.
 *
 * @param design a file in the repository, or a design on one line
 */
record Measurement(String design, long gates, long flipFlops, long memoryBits) {

  static List<Measurement> read(Path file) throws IOException {
    CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
    try (CSVParser rows = CSVParser.parse(file, StandardCharsets.UTF_8, format)) {
      return rows.stream()
          .map(
              row ->
                  new Measurement(
                      row.get("design"),
                      Long.parseLong(row.get("gates")),
                      Long.parseLong(row.get("flip_flops")),
                      Long.parseLong(row.get("memory_bits"))))
          .toList();
    }
  }

  static Table table(List<Measurement> measurements) {
    Table table = new Table("gates", "flip_flops", "memory_bits", "design");
    measurements.forEach(it -> table.add(it.gates, it.flipFlops, it.memoryBits, it.design));
    return table;
  }

  Area area() {
    return new Area((double) gates, (double) flipFlops, memoryBits);
  }

  AreaEstimate estimate(Path root) {
    return AreaEstimate.of(load(root, design).design());
  }

  static LoadedDesign load(Path root, String design) {
    return design.endsWith(".tfx")
        ? DesignFile.load(root.resolve(design), List.of())
        : DesignFile.parse("seeded", design, List.of());
  }

  /** Runs Yosys. A design with no {@code receiver} is its first block. */
  static Measurement take(Path root, String design, Path scratch) {
    LoadedDesign loaded = load(root, design);
    Kit kit =
        new Kit(loaded, List.of(), Prefix.DEFAULT, VectorSettings.defaultsFor(loaded.design()));
    String top = kit.blocks().contains("receiver") ? "receiver" : kit.blocks().get(0);
    Result result =
        new Synthesis(kit, List.of(top), Toolbox.system(), Duration.ofHours(1))
            .run(List.of(Target.GENERIC), scratch, (fraction, activity) -> {})
            .get(0);
    turbofix.internal.testbench.synth.Area area = result.area();
    if (area == null) {
      throw new IllegalStateException(result.note());
    }
    return new Measurement(design, area.logic(), area.flipFlops(), area.memoryBits());
  }
}
