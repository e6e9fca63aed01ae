package turbofix.internal.testbench.regress;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import turbofix.internal.testbench.binding.Numbering;
import turbofix.internal.testbench.vectors.BlockVectors;

/**
 * Builds and runs checks through the Makefile of a folder that is already generated.
 *
 * @param variables settings for the Makefile, such as {@code RTL=folder}
 * @param timeout for each call of make
 */
public record Make(Path folder, List<String> variables, Toolbox toolbox, Duration timeout) {
  public static Make in(Path folder) {
    return new Make(folder, List.of(), Toolbox.system(), Regression.DEFAULT_TIMEOUT);
  }

  public Make with(String... more) {
    return new Make(
        folder, Stream.concat(variables.stream(), Stream.of(more)).toList(), toolbox, timeout);
  }

  public Run build(String block, Tool tool) {
    return target("build-" + Regression.stem(block, tool));
  }

  /** Runs what {@link #build} left, and judges it as {@link Regression} does. */
  public Verdict check(String block, Tool tool, BlockVectors vectors) {
    Run run = simulate(block, tool, () -> false);
    return new LogReader(block, tool, vectors, Numbering.SAME).read(run, run.output());
  }

  Run simulate(String block, Tool tool, BooleanSupplier hopeless) {
    String target = Regression.stem(block, tool);
    return run(hopeless, "--assume-old=build-" + target, target);
  }

  Run target(String name) {
    return run(() -> false, name);
  }

  private Run run(BooleanSupplier hopeless, String... arguments) {
    List<String> command =
        Stream.of(List.of("make", "--silent"), variables, List.of(arguments))
            .flatMap(List::stream)
            .toList();
    return Run.of(toolbox, command, folder, timeout, hopeless);
  }
}
