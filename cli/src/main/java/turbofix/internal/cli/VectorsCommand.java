package turbofix.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import turbofix.internal.codegen.Prefix;
import turbofix.internal.testbench.Kit;
import turbofix.internal.testbench.signals.Encoding;

@Command(
    name = "vectors",
    description =
        "Writes test vectors for each block and for the whole receiver, in hex by default.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class VectorsCommand implements Runnable {
  @Spec private CommandSpec command;
  @Mixin private KitOptions options;

  @Option(
      names = "--block",
      paramLabel = "NAME",
      split = ",",
      description = "A block to write. May be repeated (default: all).")
  private List<String> blocks = new ArrayList<>();

  @Mixin private ExportOptions export;
  @Mixin private WriteOptions write;

  @Override
  public void run() {
    KitOptions.Target target = options.load(Prefix.DEFAULT, blocks, export.export(Encoding.HEX));
    Kit.Written written = target.kit().writeVectors(target.folder(), write.force());
    Path folder = target.folder().resolve("vectors");
    write.summarize(written, "Wrote " + folder + "; manifest.json describes it");
    PrintWriter out = command.commandLine().getOut();
    out.print(CoverageTable.text(written.vectors()));
    written
        .vectors()
        .forEach(
            (block, vectors) ->
                vectors
                    .reach()
                    .summary()
                    .ifPresent(it -> out.println("Boundaries of " + block + ": " + it)));
    out.flush();
  }
}
