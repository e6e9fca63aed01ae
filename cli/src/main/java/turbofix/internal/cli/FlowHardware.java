package turbofix.internal.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import turbofix.internal.study.Progress;
import turbofix.internal.testbench.HardwareResults;
import turbofix.internal.testbench.JunitFile;
import turbofix.internal.testbench.Kit;
import turbofix.internal.testbench.binding.BindingKit;
import turbofix.internal.testbench.regress.Regression;

/** A flow's hardware steps: generation before the simulation, and regression after it. */
final class FlowHardware {
  private final Kit kit;
  private final @Nullable BindingKit binding;
  private final Regression.Options checks;
  private final Path out;

  FlowHardware(Kit kit, Path out) {
    this.kit = kit;
    this.out = out;
    binding = kit.binding(null).orElse(null);
    checks = Regression.Options.usual(binding);
  }

  void generate(WriteOptions write, InstallOption install) {
    write.generate(kit, out);
    // If this run is killed, its JUnit file must say that the new code is unchecked.
    JunitFile.under(out).writeUnfinished();
    HardwareResults.begin(out.resolve("regress"), kit, unused -> {});
    install.ifAsked(checks.toolbox(), checks.tools());
  }

  RegressionSection regress(LongRun run, Progress progress) {
    Regression regression = new Regression(kit.withBoundaries(), binding, List.of(), checks);
    return new RegressionSection(
        run.unlessStopped(() -> regression.run(out, progress::update)),
        binding == null ? null : binding.bound());
  }
}
