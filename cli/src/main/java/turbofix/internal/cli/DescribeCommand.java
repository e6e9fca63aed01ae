package turbofix.internal.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import turbofix.internal.codegen.core.AreaEstimate;
import turbofix.internal.language.Description;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.study.report.AreaTable;

@Command(
    name = "describe",
    description = "Shows every resolved setting, each signal's format, the rate and the area.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class DescribeCommand implements Runnable {
  @Spec private CommandSpec command;
  @Mixin private DesignOptions design;

  @Option(
      names = "--resolved",
      description =
          "Prints instead a design file that holds every setting and needs no other file.")
  private boolean resolved;

  @Override
  public void run() {
    LoadedDesign loaded = design.load();
    command.commandLine().getOut().print(resolved ? loaded.text() : Description.of(loaded));
    if (!resolved && loaded.design().hasFixedModel() && !loaded.design().blocks().isEmpty()) {
      command.commandLine().getOut().print(AreaTable.text(AreaEstimate.of(loaded.design())));
    }
    command.commandLine().getOut().flush();
  }
}
