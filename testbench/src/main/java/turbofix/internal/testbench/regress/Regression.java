package turbofix.internal.testbench.regress;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.codegen.transmitter.TransmitterView;
import turbofix.internal.files.AtomicFiles;
import turbofix.internal.files.InputException;
import turbofix.internal.files.Scratch;
import turbofix.internal.language.Binding;
import turbofix.internal.testbench.JunitFile;
import turbofix.internal.testbench.Kit;
import turbofix.internal.testbench.binding.BindingKit;
import turbofix.internal.testbench.binding.BoundVectors;
import turbofix.internal.testbench.binding.Numbering;
import turbofix.internal.testbench.boundaries.Reach;
import turbofix.internal.testbench.vectors.BlockVectors;

/**
 * Checks each block under each tool, through the Makefile that users get. Every run builds afresh
 * in a folder of its own, so no result can be stale.
 */
public final class Regression {
  public static final Duration DEFAULT_TIMEOUT = Duration.ofHours(1);

  /**
   * What to run.
   *
   * @param rtl the user's Verilog, or null for the generated one
   * @param timeout for each build and each simulation
   * @param waves whether each simulation leaves a VCD file
   * @param resetCycles the length of each reset, if not the testbench's own
   */
  public record Options(
      Set<Tool> tools,
      @Nullable Path rtl,
      Duration timeout,
      Toolbox toolbox,
      boolean waves,
      OptionalInt resetCycles) {

    public Options {
      if (rtl != null && tools.contains(Tool.C)) {
        throw new InputException("--rtl tests Verilog, so it cannot go with --sim c");
      }
      int cycles = resetCycles.orElse(1);
      if (cycles < 1 || cycles > Binding.MAX_RESET_CYCLES) {
        throw new InputException(
            "--reset-cycles must be from 1 to %s, not %s"
                .formatted(Binding.MAX_RESET_CYCLES, cycles));
      }
    }

    public Options(Set<Tool> tools, @Nullable Path rtl, Duration timeout, Toolbox toolbox) {
      this(tools, rtl, timeout, toolbox, false, OptionalInt.empty());
    }

    /** Every tool that applies. A user's own Verilog has no C. */
    public static Options usual(boolean ownVerilog) {
      Set<Tool> tools =
          ownVerilog
              ? Set.of(Tool.ICARUS, Tool.VERILATOR)
              : Set.of(Tool.ICARUS, Tool.VERILATOR, Tool.C);
      return new Options(tools, null, DEFAULT_TIMEOUT, Toolbox.system());
    }

    /** The same for a design that may have a binding. */
    public static Options usual(@Nullable BindingKit binding) {
      return isVhdl(binding)
          ? new Options(Set.of(Tool.GHDL), null, DEFAULT_TIMEOUT, Toolbox.system())
          : usual(binding != null);
    }
  }

  /** Hears of each finished check, from any thread. The fraction runs from 0 to 1. */
  public interface Listener {
    void update(double fraction, String activity);
  }

  /** Spells the command that runs one frame of a block alone. */
  public interface Replay {
    Optional<String> command(String block, int frame);
  }

  private final Kit kit;
  private final Options options;
  private final @Nullable UserRtl rtl;
  private final @Nullable BindingKit binding;
  private final List<String> blocks;
  private final boolean lacksTransmitter;

  /**
   * Checks the named blocks, or all; with a binding, its module alone. Refuses Verilog that lacks
   * one, which must never pass.
   */
  public Regression(Kit kit, @Nullable BindingKit binding, List<String> named, Options options) {
    this.kit = kit;
    this.options = options;
    this.binding = binding;
    List<String> usual = binding == null ? kit.blocks() : List.of(binding.bound().name());
    boolean isUsual = named.isEmpty() || (binding != null && named.equals(usual));
    List<String> wanted = isUsual ? usual : kit.choose("--block", named);
    if (isVhdl(binding)
        ? !options.tools().equals(Set.of(Tool.GHDL))
        : options.tools().contains(Tool.GHDL)) {
      throw new InputException(
          isVhdl(binding)
              ? "the bound module is in VHDL, so only --sim ghdl can check it"
              : "--sim ghdl checks a VHDL entity, and this design has no binding of one");
    }
    if (binding != null && (!wanted.equals(usual) || options.tools().contains(Tool.C))) {
      throw new InputException(
          ("this design has a binding, so regress checks only %s, as the %s, under a simulator;"
                  + " for the generated code, add --set binding.module=none")
              .formatted(binding.bound().module(), usual.get(0)));
    }
    Path folder = options.rtl();
    // A folder with a whole receiver is complete without a transmitter.
    List<String> required =
        wanted.stream()
            .filter(it -> !named.isEmpty() || !it.equals(TransmitterView.BLOCK))
            .toList();
    rtl = folder == null || binding != null ? null : UserRtl.find(folder, kit, required);
    lacksTransmitter =
        rtl != null
            && !required.equals(wanted)
            && !rtl.files().declares(kit.prefix().of(TransmitterView.BLOCK));
    blocks = lacksTransmitter ? required : wanted;
  }

  private static boolean isVhdl(@Nullable BindingKit binding) {
    return binding != null && binding.sources().isVhdl();
  }

  public Report run(Path out, Listener listener) {
    return run(out, listener, (block, frame) -> Optional.empty());
  }

  /** Works under {@code out/regress/}, and leaves the logs, any dumps and the JUnit file there. */
  public Report run(Path out, Listener listener, Replay replay) {
    Path logs = out.resolve("regress");
    JunitFile junit = JunitFile.under(out);
    junit.writeUnfinished();
    // Not the system's temporary folder: that often forbids running what is built in it.
    try (Scratch work = new Scratch(logs)) {
      removeEarlierResults(logs);
      listener.update(0, "writing vectors");
      List<String> leftOut =
          binding != null ? binding.sources().leftOut() : rtl != null ? rtl.leftOut() : List.of();
      String heading = Report.list(leftOut);
      Bench bench = stage(work.path());
      bench.boundaries().ifPresent(it -> AtomicFiles.write(logs.resolve(Reach.FILE), it));
      List<Verdict> verdicts = runAll(bench, logs, listener, replay);
      verdicts.replaceAll(it -> it.withLogAfter(heading));
      for (Verdict it : verdicts) {
        AtomicFiles.write(logs.resolve(stem(it.block(), it.tool()) + ".log"), it.transcript());
      }
      junit.write(verdicts.stream().map(Verdict::asCase).toList());
      return new Report(
          verdicts, options.toolbox().missingPackages(options.tools()), leftOut, lacksTransmitter);
    } catch (IOException e) {
      throw InputException.cannot("write", logs, e);
    }
  }

  private Bench stage(Path work) throws IOException {
    Map<String, BlockVectors> vectors =
        kit.withVectorsOf(blocks).stage(work, rtl == null && binding == null);
    if (binding != null) {
      BoundVectors own = binding.stage(work, vectors);
      Map<String, BlockVectors> its = Map.of(binding.bound().name(), own.vectors());
      Path folder = work.resolve(BindingKit.FOLDER);
      return new Bench(
          folder, binding.prefix(), its, own, binding.sources()::restorePaths, false, options);
    }
    if (rtl != null) {
      rtl.linkInto(work);
    }
    UnaryOperator<String> userPaths = rtl == null ? it -> it : rtl::restorePaths;
    boolean isTimed = rtl == null && kit.isStock();
    return new Bench(
        work, kit.prefix().text(), vectors, Numbering.SAME, userPaths, isTimed, options);
  }

  private List<Verdict> runAll(Bench bench, Path logs, Listener listener, Replay replay) {
    // A binding that differs from its module is refused before any long build.
    Map<Tool, CompletableFuture<Run>> prepared = new EnumMap<>(Tool.class);
    for (Tool tool : new TreeSet<>(options.tools())) {
      if (isInstalled(tool)) {
        bench
            .checkPorts(tool)
            .ifPresent(it -> prepared.put(tool, CompletableFuture.completedFuture(it)));
      }
    }
    // Both simulators would write a block's waves to one file, so they then take turns.
    int threads = options.waves() ? 1 : Runtime.getRuntime().availableProcessors();
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      // Verilator's blocks share a runtime. It is first in the queue, so it is seldom waited for.
      if (options.tools().contains(Tool.VERILATOR) && isInstalled(Tool.VERILATOR)) {
        prepared.computeIfAbsent(
            Tool.VERILATOR,
            it ->
                CompletableFuture.supplyAsync(() -> bench.make("build/verilator-runtime.o"), pool));
      }
      List<Verdict> verdicts = new ArrayList<>();
      List<CompletableFuture<Void>> checks = new ArrayList<>();
      for (Tool tool : new TreeSet<>(options.tools())) {
        CompletableFuture<Run> first =
            prepared.getOrDefault(
                tool, CompletableFuture.completedFuture(new Run(true, false, "")));
        for (String block : blocks) {
          Runnable check =
              () ->
                  announce(
                      check(bench, block, tool, first.join(), logs, replay), verdicts, listener);
          checks.add(CompletableFuture.runAsync(check, pool));
        }
      }
      checks.forEach(CompletableFuture::join);
      verdicts.sort(
          Comparator.comparing((Verdict it) -> kit.blocks().indexOf(it.block()))
              .thenComparing(Verdict::tool));
      return verdicts;
    } catch (CompletionException e) {
      throw e.getCause() instanceof InputException cause ? cause : e;
    } finally {
      pool.shutdownNow();
    }
  }

  private synchronized void announce(Verdict verdict, List<Verdict> verdicts, Listener listener) {
    verdicts.add(verdict);
    String activity = verdict.block() + " " + verdict.tool().keyword() + " " + verdict.status();
    listener.update((double) verdicts.size() / (options.tools().size() * blocks.size()), activity);
  }

  private Verdict check(
      Bench bench, String block, Tool tool, Run prepared, Path logs, Replay replay) {
    if (!isInstalled(tool)) {
      String packages = String.join(", ", options.toolbox().missingPackages(List.of(tool)));
      return new Verdict(block, tool, Verdict.Status.MISSING, "needs " + packages, "");
    }
    Run build = prepared.succeeded() ? bench.build(block, tool) : prepared;
    if (!build.succeeded()) {
      String detail = build.timedOut() ? "the build needs a longer --timeout" : "the build failed";
      return new Verdict(block, tool, Verdict.Status.ERROR, detail, build.output());
    }
    return bench.run(block, tool, build, logs, replay);
  }

  private boolean isInstalled(Tool tool) {
    return options.toolbox().missingPackages(List.of(tool)).isEmpty();
  }

  /** Also those of checks that this run leaves out, lest they be taken for its results. */
  private void removeEarlierResults(Path logs) throws IOException {
    Files.deleteIfExists(logs.resolve(Reach.FILE));
    for (Tool tool : Tool.values()) {
      for (String block : Stream.concat(kit.blocks().stream(), blocks.stream()).toList()) {
        Files.deleteIfExists(logs.resolve(stem(block, tool) + ".log"));
        Files.deleteIfExists(logs.resolve(stem(block, tool) + ".vcd"));
        WrongFrame.remove(logs.resolve(stem(block, tool)), kit.view(block).ports().outputs());
      }
    }
  }

  static String stem(String block, Tool tool) {
    return tool.keyword() + "-" + block;
  }
}
