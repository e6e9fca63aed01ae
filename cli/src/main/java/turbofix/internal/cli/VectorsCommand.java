package turbofix.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import turbofix.internal.codegen.Prefix;
import turbofix.internal.testbench.Kit;
import turbofix.internal.testbench.signals.Encoding;
import turbofix.internal.testbench.units.Unit;
import turbofix.internal.testbench.vectors.BlockVectors;
import turbofix.internal.testbench.vectors.Selection.Stimuli;

@Command(
    name = "vectors",
    description =
        "Writes test vectors for each block and for the whole receiver, in hex by default.")
final class VectorsCommand extends CommandPart implements Runnable {
  @Mixin private KitOptions options = new KitOptions();

  @Option(
      names = "--block",
      paramLabel = "NAME",
      split = ",",
      description = "A block or a unit to write. May be repeated (default: all blocks).")
  private List<String> blocks = new ArrayList<>();

  @Option(
      names = "--list-units",
      description = "Lists the units of the blocks, and writes nothing.")
  private boolean listsUnits;

  @Mixin private ExportOptions export = new ExportOptions();
  @Mixin private WriteOptions write = new WriteOptions();

  @Override
  public void run() {
    Kit kit = options.load(Prefix.DEFAULT, Stimuli.BOTH, blocks, export.export(Encoding.HEX));
    if (listsUnits) {
      kit.parts().units().forEach(this::describe);
      return;
    }
    Kit.Written written = kit.writeVectors(options.folder(), write.force());
    Path folder = options.folder().resolve("vectors");
    write.summarize(written, "Wrote " + folder + "; manifest.json describes it");
    print(CoverageTable.text(written.vectors()));
    for (Map.Entry<String, BlockVectors> block : written.vectors().entrySet()) {
      String label = "Boundaries of " + block.getKey() + ": ";
      block.getValue().reach().summary().ifPresent(it -> println(label + it));
    }
  }

  private void describe(String name, Unit unit) {
    println(name + ": " + unit.meaning());
    println(
        "  " + unit.signature() + (unit.isExhaustive() ? "; its vectors have every input" : ""));
  }
}
