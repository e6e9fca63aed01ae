package turbofix.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import turbofix.internal.testbench.Kit;

/** What the commands that generate share: the right to overwrite, and their summary. */
final class WriteOptions {
  @Spec(Spec.Target.MIXEE)
  @SuppressWarnings("NullAway.Init") // picocli fills the field.
  private CommandSpec command;

  @Option(names = "--force", description = "Overwrites even files that you wrote or edited.")
  private boolean force;

  boolean force() {
    return force;
  }

  void generate(Kit kit, Path folder) {
    summarize(
        kit.generate(folder, force),
        "Wrote rtl/, c/, tb/, dpi/, vectors/, Makefile, datasheet.md and the file lists in "
            + folder);
  }

  void summarize(Kit.Written written, String headline) {
    PrintWriter out = command.commandLine().getOut();
    PrintWriter err = command.commandLine().getErr();
    out.println(headline);
    written
        .vectors()
        .forEach(
            (block, vectors) ->
                out.println(
                    "  %s: vectors of %s frames, %s words"
                        .formatted(block, vectors.frames().size(), vectors.words())));
    written.gap().ifPresent(gap -> out.println("Note: " + gap));
    for (Path file : written.outdated()) {
      err.println("note: " + file + " is marked as outdated, since it is about other code");
    }
    for (Path file : written.staleButEdited()) {
      err.println("warning: kept " + file + ", which you edited; this design does not use it");
    }
  }
}
