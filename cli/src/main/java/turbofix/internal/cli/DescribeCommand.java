package turbofix.internal.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import turbofix.internal.codegen.core.ReceiverView;
import turbofix.internal.language.Description;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.study.report.AreaTable;

@Command(
    name = "describe",
    description = "Shows every resolved setting, each signal's format, the rate and the area.")
final class DescribeCommand extends CommandPart implements Runnable {
  @Mixin private DesignOptions design = new DesignOptions();

  @Option(
      names = "--resolved",
      description =
          "Prints instead a design file that holds every setting and needs no other file.")
  private boolean resolved;

  @Override
  public void run() {
    LoadedDesign loaded = design.load();
    print(resolved ? loaded.text() : Description.of(loaded));
    if (!resolved && loaded.design().hasFixedModel() && !loaded.design().blocks().isEmpty()) {
      print(AreaTable.text(loaded.design()));
    }
    if (!resolved && loaded.design().hasCore()) {
      ReceiverView core = ReceiverView.of(loaded.design());
      println("\nCycles of the generated receiver, for a full frame with no early stop");
      println("  from its first input to its first output  " + core.latency());
      println("  from frame to frame, back to back         " + core.sustainedCycles());
    }
  }
}
