package turbofix.internal.cli;

import java.util.Collection;
import picocli.CommandLine.Option;
import turbofix.internal.testbench.regress.Toolbox;

/** The only way in which turbofix installs anything. */
final class InstallOption extends CommandPart {

  @Option(names = "--install-tools", description = "Installs missing tools with apt-get.")
  private boolean asked;

  void ifAsked(Toolbox toolbox, Collection<? extends Toolbox.Need> needs) {
    if (asked) {
      toolbox.install(needs, command().getErr()::println);
    }
  }
}
