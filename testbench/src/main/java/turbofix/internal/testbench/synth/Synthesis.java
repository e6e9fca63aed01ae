package turbofix.internal.testbench.synth;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import turbofix.internal.files.AtomicFiles;
import turbofix.internal.files.InputException;
import turbofix.internal.files.Scratch;
import turbofix.internal.testbench.Kit;
import turbofix.internal.testbench.regress.Regression;
import turbofix.internal.testbench.regress.Run;
import turbofix.internal.testbench.regress.Toolbox;

/** Synthesises blocks one at a time, since a large one takes gigabytes. */
public final class Synthesis {
  private final Kit kit;
  private final List<String> blocks;
  private final Toolbox toolbox;
  private final Duration timeout;
  private @Nullable Path liberty;
  private @Nullable String yosysVersion;

  /** An empty list of blocks means all. The timeout is for each run of a tool. */
  public Synthesis(Kit kit, List<String> blocks, Toolbox toolbox, Duration timeout) {
    this.kit = kit;
    this.blocks = blocks.isEmpty() ? kit.blocks() : kit.choose("--block", blocks);
    this.toolbox = toolbox;
    this.timeout = timeout;
  }

  /** Lets the generic target go on to the cells of a Liberty file. */
  public void mapTo(Path file) {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      throw new InputException("--liberty: " + file + " is not a file that can be read");
    }
    liberty = file;
  }

  /** Null until Yosys has run. */
  public @Nullable String yosysVersion() {
    return yosysVersion;
  }

  /** Leaves logs and netlists in a folder for each target, in place of any earlier run's. */
  public List<Result> run(List<Target> targets, Path out, Regression.Listener listener) {
    ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
    try (Scratch work = new Scratch(out)) {
      kit.stageVerilog(work.path());
      removeEarlierFiles(out);
      List<Result> results = new ArrayList<>();
      for (String block : blocks) {
        for (Target target : targets) {
          double done = (double) results.size() / (blocks.size() * targets.size());
          Runnable report = () -> listener.update(done, block + " " + target.keyword());
          ScheduledFuture<?> reports = clock.scheduleAtFixedRate(report, 0, 1, TimeUnit.SECONDS);
          Path folder = Files.createDirectory(work.path().resolve("job" + results.size()));
          results.add(new Job(block, target, folder, out).run());
          reports.cancel(false);
        }
      }
      return results;
    } catch (IOException e) {
      throw InputException.cannot("write", out, e);
    } finally {
      clock.shutdownNow();
    }
  }

  private void removeEarlierFiles(Path out) throws IOException {
    for (Target target : Target.values()) {
      for (String block : kit.blocks()) {
        Files.deleteIfExists(kept(out, block, target, ".v"));
        Files.deleteIfExists(kept(out, block, target, ".log"));
      }
    }
  }

  private Path kept(Path out, String block, Target target, String extension) {
    return out.resolve(target.keyword()).resolve(kit.prefix().of(block) + extension);
  }

  private final class Job {
    private final String block;
    private final Target target;
    private final Path folder;
    private final Path out;
    private final StringBuilder log = new StringBuilder();
    private @Nullable Area area;

    Job(String block, Target target, Path folder, Path out) {
      this.block = block;
      this.target = target;
      this.folder = folder;
      this.out = out;
    }

    Result run() {
      try {
        return synthesise();
      } catch (IOException e) {
        return incomplete(String.valueOf(e.getMessage()));
      } finally {
        AtomicFiles.write(kept(out, block, target, ".log"), log.toString());
      }
    }

    private Result synthesise() throws IOException {
      String script = Yosys.script(kit.prefix().of(block), target);
      Files.writeString(folder.resolve(Yosys.SCRIPT), script);
      log.append(script);
      Run yosys = execute(List.of("yosys", "-s", Yosys.SCRIPT));
      if (!yosys.succeeded()) {
        return failed("yosys", yosys);
      }
      Area mapped = Yosys.area(folder, target);
      area = mapped;
      yosysVersion = Yosys.version(folder);
      try (Reader netlist = Files.newBufferedReader(folder.resolve(Yosys.NETLIST))) {
        AtomicFiles.write(kept(out, block, target, ".v"), netlist::transferTo);
      }
      if (target == Target.GENERIC && liberty != null) {
        return time(liberty);
      }
      return target == Target.ICE40
          ? place(mapped)
          : new Result(block, target, area, null, "", true);
    }

    private Result time(Path library) throws IOException {
      if (!toolbox.missingPackages(List.of(StandardCells.TIMER)).isEmpty()) {
        return incomplete("needs opensta");
      }
      StandardCells.stage(folder, library, kit.prefix().of(block), kit.prefix().of("ram"));
      Run mapping = execute(StandardCells.MAPPING);
      if (!mapping.succeeded()) {
        return failed("yosys", mapping);
      }
      Run timing = execute(StandardCells.TIMING);
      return timing.succeeded()
          ? new Result(
              block,
              target,
              area,
              null,
              StandardCells.of(mapping.output(), timing.output()),
              "",
              true)
          : failed("sta", timing);
    }

    private Result place(Area mapped) throws IOException {
      Result tooLarge =
          new Result(block, target, mapped, null, "too large for " + PlaceAndRoute.DEVICE, true);
      if (!toolbox.missingPackages(List.of(target)).isEmpty()) {
        return incomplete("needs " + PlaceAndRoute.PROGRAM);
      }
      if (!PlaceAndRoute.mayFit(mapped)) {
        return tooLarge;
      }
      Run run = execute(PlaceAndRoute.COMMAND);
      if (run.succeeded()) {
        return new Result(block, target, mapped, PlaceAndRoute.megahertz(folder), "", true);
      }
      return PlaceAndRoute.ranOutOfRoom(run.output())
          ? tooLarge
          : failed(PlaceAndRoute.PROGRAM, run);
    }

    private Run execute(List<String> command) {
      Run run = Run.of(toolbox, command, folder, timeout);
      log.append("\n$ ").append(String.join(" ", command)).append('\n').append(run.output());
      return run;
    }

    private Result failed(String program, Run run) {
      String reason =
          run.timedOut()
              ? " needs a longer --timeout"
              : " failed; see " + kept(out, block, target, ".log");
      return incomplete(program + reason);
    }

    private Result incomplete(String note) {
      return new Result(block, target, area, null, note, false);
    }
  }
}
