package turbofix.internal.cli;

import java.nio.file.Path;
import java.util.Map;
import picocli.CommandLine.Option;
import turbofix.internal.testbench.Kit;
import turbofix.internal.testbench.vectors.BlockVectors;

/** What the commands that generate share: the right to overwrite, and their summary. */
final class WriteOptions extends CommandPart {

  @Option(names = "--force", description = "Overwrites even files that you wrote or edited.")
  private boolean force;

  boolean force() {
    return force;
  }

  void generate(Kit kit, Path folder) {
    summarize(
        kit.generate(folder, force),
        "Wrote rtl/, c/, tb/, vectors/, Makefile, datasheet.md and the files for other tools in "
            + folder);
  }

  void summarize(Kit.Written written, String headline) {
    println(headline);
    for (Map.Entry<String, BlockVectors> it : written.vectors().entrySet()) {
      println(
          "  %s: vectors of %s frames, %s words"
              .formatted(it.getKey(), it.getValue().frames().size(), it.getValue().words()));
    }
    written.gap().ifPresent(gap -> println("Note: " + gap));
    for (Path file : written.outdated()) {
      note(file + " is marked as outdated, since it is about other code");
    }
    for (Path file : written.staleButEdited()) {
      warn("kept " + file + ", which you edited; this design does not use it");
    }
  }
}
