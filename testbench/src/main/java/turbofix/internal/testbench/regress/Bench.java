package turbofix.internal.testbench.regress;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import turbofix.internal.files.InputException;
import turbofix.internal.testbench.binding.BoundBlock;
import turbofix.internal.testbench.binding.BoundVectors;
import turbofix.internal.testbench.binding.Numbering;
import turbofix.internal.testbench.boundaries.Reach;
import turbofix.internal.testbench.vectors.BlockVectors;

/**
 * A staged folder with a Makefile, in which checks are built and run.
 *
 * @param prefix what its testbenches' names start with
 * @param isTimed whether a block must keep to the cycles that its data sheet states
 * @param userPaths puts the user's own paths back into a tool's messages
 */
record Bench(
    Path folder,
    String prefix,
    Map<String, BlockVectors> vectors,
    Numbering numbering,
    UnaryOperator<String> userPaths,
    boolean isTimed,
    Regression.Options options) {

  /** The user's module, if the folder is a binding's. */
  @Nullable BoundBlock bound() {
    return numbering instanceof BoundVectors own ? own.bound() : null;
  }

  Run make(String target) {
    return withUserPaths(makeWith("").target(target));
  }

  /** The text of {@link Reach#FILE}, if any boundaries were sought. */
  Optional<String> boundaries() {
    Map<String, Reach> blocks = new LinkedHashMap<>();
    vectors.forEach((block, its) -> blocks.put(block, its.reach().renumbered(numbering::frame)));
    blocks.values().removeIf(it -> it.rows().isEmpty());
    return blocks.isEmpty() ? Optional.empty() : Optional.of(Reach.csv(blocks));
  }

  private Make makeWith(String plusargs) {
    List<String> variables = options.rtl() == null ? List.of() : List.of("UNROLL=");
    OptionalInt cycles = options.resetCycles();
    String reset = cycles.isPresent() ? " +reset_cycles=" + cycles.getAsInt() : "";
    return new Make(folder, variables, options.toolbox(), options.timeout())
        .with(
            "PLUSARGS="
                + plusargs
                + reset
                + (isTimed ? " +cycles" : "")
                + (options.waves() ? " +waves" : ""));
  }

  private Run withUserPaths(Run run) {
    return new Run(run.succeeded(), run.timedOut(), userPaths.apply(run.output()));
  }

  /** Returns the failed build, if the module does not compile. Refuses a binding that differs. */
  Optional<Run> checkPorts(Tool tool) {
    BoundBlock bound = bound();
    if (bound == null) {
      return Optional.empty();
    }
    Run run = make("ports-" + tool.keyword());
    PortCheck.names(bound, run.output());
    if (!run.succeeded()) {
      return Optional.of(run);
    }
    Path build = folder.resolve("build");
    try {
      PortCheck.ports(bound, ModulePorts.read(tool, build, bound.module().text()));
    } catch (IOException e) {
      throw InputException.cannot("read the ports in", build, e);
    }
    return Optional.empty();
  }

  Run build(String block, Tool tool) {
    return withUserPaths(makeWith("").build(block, tool));
  }

  /** Runs what is built. Its waves, and a failure's dump, go to the folder {@code results}. */
  Verdict run(String block, Tool tool, Run build, Path results, Regression.Replay replay) {
    String target = Regression.stem(block, tool);
    String stem = "build/" + target;
    Pulse pulse = new Pulse(folder.resolve(stem + ".pulse"), options.timeout());
    // Generated Verilog has no such loops, but its largest tables take long to load.
    boolean watched = bound() != null || options.rtl() != null;
    Make make = makeWith("+dump=%1$s.dump +pulse=%1$s.pulse".formatted(stem));
    Run run = withUserPaths(make.simulate(block, tool, () -> watched && pulse.hasStopped()));
    String log = build.output() + run.output();
    LogReader reader =
        new LogReader(block, tool, Objects.requireNonNull(vectors.get(block)), numbering);
    Verdict verdict =
        run.timedOut() && watched && pulse.hasStopped()
            ? new Verdict(block, tool, Verdict.Status.FAIL, pulse.explanation(), log)
            : reader.read(run, log);
    List<String> notes = new ArrayList<>();
    Optional<LogReader.Failure> failure = reader.failure(run);
    if (tool != Tool.C && failure.isPresent() && !failure.get().signal().isEmpty()) {
      WrongFrame wrong = new WrongFrame(this, reader, failure.get());
      notes.addAll(wrong.keep(folder.resolve(stem + ".dump"), results.resolve(target)));
    }
    keepWaves(
        folder.resolve(prefix + "_" + block + ".vcd"), results.resolve(target + ".vcd"), notes);
    failure
        .flatMap(it -> replay.command(block, reader.fullSetFrame(it.frame())))
        .ifPresent(command -> notes.add("replay: " + command));
    return verdict.withNotes(notes);
  }

  private static void keepWaves(Path written, Path kept, List<String> notes) {
    try {
      if (Files.exists(written)) {
        notes.add("waves: " + Files.move(written, kept, StandardCopyOption.ATOMIC_MOVE));
      }
    } catch (IOException e) {
      throw InputException.cannot("write", kept, e);
    }
  }
}
