package turbofix.internal.benchmarks.area;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import turbofix.internal.codegen.Prefix;
import turbofix.internal.codegen.area.Area;
import turbofix.internal.codegen.area.Fpga;
import turbofix.internal.codegen.core.AreaEstimate;
import turbofix.internal.language.DesignFile;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.study.report.Table;
import turbofix.internal.testbench.Kit;
import turbofix.internal.testbench.regress.Toolbox;
import turbofix.internal.testbench.synth.Synthesis;
import turbofix.internal.testbench.synth.Target;
import turbofix.internal.testbench.vectors.VectorSettings;

/**
 * What {@code synth --target generic,xc7} gives for a design's whole receiver.
 *
 * @param design a file in the repository with any overrides, or a design on one line
 */
record Measurement(String design, long gates, long flipFlops, long memoryBits, Fpga fpga) {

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
                      Long.parseLong(row.get("memory_bits")),
                      new Fpga(
                          Long.parseLong(row.get("luts")),
                          Long.parseLong(row.get("block_ram")),
                          Long.parseLong(row.get("dsp")))))
          .toList();
    }
  }

  static Table table(List<Measurement> measurements) {
    Table table =
        new Table("gates", "flip_flops", "memory_bits", "luts", "block_ram", "dsp", "design");
    measurements.forEach(
        it ->
            table.add(
                it.gates,
                it.flipFlops,
                it.memoryBits,
                Math.round(it.fpga.luts()),
                it.fpga.blockRams(),
                it.fpga.dsps(),
                it.design));
    return table;
  }

  Area area() {
    return new Area((double) gates, (double) flipFlops, memoryBits, fpga);
  }

  AreaEstimate estimate(Path root) {
    return AreaEstimate.of(load(root, design).design());
  }

  static LoadedDesign load(Path root, String design) {
    List<String> words = List.of(design.split(" "));
    return words.get(0).endsWith(".tfx")
        ? DesignFile.load(root.resolve(words.get(0)), words.subList(1, words.size()))
        : DesignFile.parse("seeded", design, List.of());
  }

  /** Runs Yosys. A design with no {@code receiver} is its first block. */
  static Measurement take(Path root, String design, Path scratch) {
    LoadedDesign loaded = load(root, design);
    Kit kit =
        new Kit(loaded, List.of(), Prefix.DEFAULT, VectorSettings.defaultsFor(loaded.design()));
    String top = kit.blocks().contains("receiver") ? "receiver" : kit.blocks().get(0);
    List<turbofix.internal.testbench.synth.Area> areas =
        new Synthesis(kit, List.of(top), Toolbox.system(), Duration.ofHours(1))
            .run(List.of(Target.XC7, Target.GENERIC), scratch, (fraction, activity) -> {}).stream()
                .sorted(Comparator.comparing(it -> it.target() == Target.GENERIC))
                .map(it -> Objects.requireNonNull(it.area(), it.note()))
                .toList();
    Fpga fpga =
        new Fpga(
            (double) (areas.get(0).logic() + areas.get(0).lutRam()),
            areas.get(0).blockRam(),
            areas.get(0).multipliers());
    return new Measurement(
        design, areas.get(1).logic(), areas.get(1).flipFlops(), areas.get(1).memoryBits(), fpga);
  }
}
