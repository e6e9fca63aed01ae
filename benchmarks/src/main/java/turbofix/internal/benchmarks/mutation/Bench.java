package turbofix.internal.benchmarks.mutation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import turbofix.internal.benchmarks.mutation.Draw.Mutant;
import turbofix.internal.benchmarks.mutation.Fault.Source;
import turbofix.internal.benchmarks.mutation.Outcome.Status;
import turbofix.internal.codegen.Modules;
import turbofix.internal.codegen.Prefix;
import turbofix.internal.codegen.core.ReceiverPorts;
import turbofix.internal.files.InputException;
import turbofix.internal.files.Scratch;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.testbench.Kit;
import turbofix.internal.testbench.regress.Make;
import turbofix.internal.testbench.regress.Run;
import turbofix.internal.testbench.regress.Tool;
import turbofix.internal.testbench.regress.Verdict;
import turbofix.internal.testbench.vectors.BlockVectors;
import turbofix.internal.testbench.vectors.Selection.Stimuli;
import turbofix.internal.testbench.vectors.VectorSettings;
import turbofix.internal.testbench.vectors.Vectors;

/** A generated design in a scratch folder, on which mutants are tried. */
final class Bench implements AutoCloseable {
  private static final String RUNTIME = "build/verilator-runtime.o";

  /** Most mutants fail within this many seconds of Icarus, which spares them all else. */
  private static final int GLANCE_SECONDS = 2;

  /** A simulation of a mutant hangs if it takes this many times as long as the original's. */
  private static final int HANG_FACTOR = 4;

  private static final int FRAMES_PER_SEED = 2;
  private static final int[] EBN0_DB = {0, 2, 4, 6, 9, -3, 1, 12};

  /**
   * How hard to try.
   *
   * @param cpuSeconds the limit on each proof
   * @param moreSeeds further sets of vectors, for mutants that pass and have no proof
   */
  record Effort(int cpuSeconds, int moreSeeds) {}

  private record VectorSet(int seed, String name, Path folder, Map<String, BlockVectors> blocks) {
    BlockVectors of(String block) {
      return Objects.requireNonNull(blocks.get(block));
    }
  }

  private final Scratch scratch;
  private final Path original;
  private final VectorSet defaults;
  private final List<VectorSet> further = new ArrayList<>();
  private final Map<String, List<Source>> sources = new LinkedHashMap<>();
  private final Map<String, Prover> provers = new HashMap<>();

  /** By block: the CPU time after which a simulation counts as hung. */
  private final Map<String, Long> patience = new HashMap<>();

  /** Generates the design, and refuses it unless the blocks pass as they are. */
  Bench(LoadedDesign design, List<String> blocks, Effort effort, Path parent) throws IOException {
    scratch = new Scratch(parent.toAbsolutePath());
    original = scratch.path().resolve("original");
    Map<String, BlockVectors> written =
        Kit.of(design, List.of()).withBoundaries().withVectorsOf(blocks).stage(original, true);
    defaults = new VectorSet(1, "the default vectors", original.resolve("vectors"), written);
    for (int seed = 2; seed < 2 + effort.moreSeeds(); seed++) {
      int ebn0Db = EBN0_DB[seed % EBN0_DB.length];
      Path folder = scratch.path().resolve("seed" + seed);
      further.add(
          new VectorSet(
              seed,
              "--seed %s --ebn0 %s --frames %s".formatted(seed, ebn0Db, FRAMES_PER_SEED),
              folder,
              Vectors.write(
                  design,
                  new VectorSettings(ebn0Db, FRAMES_PER_SEED, seed)
                      .with(Stimuli.BOUNDARIES, blocks),
                  folder)));
    }
    Map<String, String> files = new HashMap<>();
    try (var paths = Files.newDirectoryStream(original.resolve("rtl"))) {
      for (Path path : paths) {
        files.put("rtl/" + path.getFileName(), Files.readString(path));
      }
    }
    for (String block : blocks) {
      String top = Prefix.DEFAULT.of(block);
      List<Source> used = new ArrayList<>();
      Modules.usedBy(List.of(top), files)
          .forEach((path, text) -> used.add(new Source(path.replaceAll("^rtl/|\\.v$", ""), text)));
      sources.put(block, used);
      provers.put(block, new Prover(original, top, used, effort.cpuSeconds()));
      requirePass(block);
    }
  }

  /** The wall time is an upper bound on the CPU time, however busy the machine is. */
  private void requirePass(String block) throws IOException {
    Path folder = workFolder(block);
    Make make = Make.in(folder);
    long start = System.nanoTime();
    Run build = make.build(block, Tool.ICARUS);
    Optional<String> failure = failure(make, block, Tool.ICARUS, defaults);
    patience.put(
        block, HANG_FACTOR * (Duration.ofNanos(System.nanoTime() - start).toSeconds() + 5));
    if (failure.isEmpty()) {
      build = buildForVerilator(make, block);
      failure =
          failure(make, block, Tool.VERILATOR, defaults)
              .or(() -> failureOnFurtherVectors(make, block));
    }
    if (failure.isPresent()) {
      throw new InputException(
          block + " fails with no fault planted: " + build.output() + failure.get());
    }
  }

  /** The receiver gets the modules that no other block has, since regress checks all blocks. */
  Map<String, List<Fault>> faults() {
    Map<String, List<Fault>> faults = new LinkedHashMap<>();
    sources.forEach(
        (block, files) ->
            faults.put(
                block,
                files.stream()
                    .filter(it -> !block.equals(ReceiverPorts.BLOCK) || users(it) == 1)
                    // Assertions are not part of the hardware.
                    .filter(it -> !it.module().endsWith("_handshake"))
                    .flatMap(it -> FaultSites.of(it).stream())
                    .toList()));
    return faults;
  }

  private long users(Source module) {
    return sources.values().stream().filter(it -> it.contains(module)).count();
  }

  long defaultWords(String block) {
    return defaults.of(block).words();
  }

  long furtherWords(String block) {
    return further.stream().mapToLong(it -> it.of(block).words()).sum();
  }

  Outcome tryOut(Mutant mutant) throws IOException {
    String block = mutant.block();
    try (Scratch own = new Scratch(scratch.path())) {
      Path folder = plant(mutant, own.path());
      Make glance = limited(folder, GLANCE_SECONDS);
      Make make = limited(folder, Objects.requireNonNull(patience.get(block)));
      Run build = make.build(block, Tool.ICARUS);
      if (!build.succeeded()) {
        return refused(mutant, build);
      }
      Verdict early = glance.check(block, Tool.ICARUS, defaults.of(block));
      if (early.log().lines().anyMatch(it -> it.startsWith("FAIL: "))) {
        return new Outcome(mutant, Status.CAUGHT, "icarus: " + early.detail());
      }
      if (provesEqual(mutant, folder)) {
        return new Outcome(mutant, Status.EQUIVALENT, "proved by Yosys");
      }
      build = buildForVerilator(make, block);
      return build.succeeded() ? simulateInFull(mutant, make) : refused(mutant, build);
    }
  }

  private static Outcome refused(Mutant mutant, Run build) {
    return new Outcome(mutant, Status.REFUSED, build.output().lines().findFirst().orElse(""));
  }

  private Outcome simulateInFull(Mutant mutant, Make make) {
    String block = mutant.block();
    return failure(make, block, Tool.VERILATOR, defaults)
        .or(() -> failure(make, block, Tool.ICARUS, defaults))
        .map(it -> new Outcome(mutant, Status.CAUGHT, it))
        .or(
            () ->
                failureOnFurtherVectors(make, block)
                    .map(it -> new Outcome(mutant, Status.MISSED, it)))
        .orElseGet(
            () -> new Outcome(mutant, Status.OPEN, furtherWords(block) + " more words match"));
  }

  private static Optional<String> failure(Make make, String block, Tool tool, VectorSet set) {
    Verdict verdict = make.check(block, tool, set.of(block));
    return verdict.status() == Verdict.Status.PASS
        ? Optional.empty()
        : Optional.of(Keywords.of(tool) + ": " + verdict.detail());
  }

  /** The proof alone, which must fail for any mutant that vectors catch. */
  boolean provesEqual(Mutant mutant) throws IOException {
    try (Scratch own = new Scratch(scratch.path())) {
      return provesEqual(mutant, plant(mutant, own.path()));
    }
  }

  private boolean provesEqual(Mutant mutant, Path folder) throws IOException {
    return Objects.requireNonNull(provers.get(mutant.block()))
        .provesEqual(folder, mutant.fault().source().module());
  }

  private Path plant(Mutant mutant, Path folder) throws IOException {
    link(folder);
    Path rtl = Files.createDirectory(folder.resolve("mutant"));
    for (Source source : Objects.requireNonNull(sources.get(mutant.block()))) {
      boolean faulty = source.equals(mutant.fault().source());
      Files.writeString(
          rtl.resolve(source.file()), faulty ? mutant.fault().mutatedText() : source.text());
    }
    return folder;
  }

  private Path workFolder(String name) throws IOException {
    Path folder = Files.createDirectory(scratch.path().resolve("clean-" + name));
    link(folder);
    return folder;
  }

  private void link(Path folder) throws IOException {
    for (String shared : List.of("Makefile", "tb", "rtl", "vectors")) {
      Files.createSymbolicLink(folder.resolve(shared), original.resolve(shared));
    }
  }

  /** The limit counts CPU time, so that a busy machine cannot make a sound mutant seem to hang. */
  private static Make limited(Path folder, long cpuSeconds) {
    return Make.in(folder).with("RTL=mutant", "VVP=prlimit --cpu=" + cpuSeconds + " vvp");
  }

  /** The originals go first, and leave Verilator's runtime for all the mutants. */
  private Run buildForVerilator(Make make, String block) throws IOException {
    Path shared = original.resolve(RUNTIME);
    Path own = make.folder().resolve(RUNTIME);
    if (Files.exists(shared)) {
      Files.createSymbolicLink(own, shared);
    }
    Run build = make.build(block, Tool.VERILATOR);
    if (!Files.exists(shared) && build.succeeded()) {
      Files.createDirectories(original.resolve("build"));
      Files.copy(own, shared);
    }
    return build;
  }

  /** Each set has stalls and resets of its own too. */
  private Optional<String> failureOnFurtherVectors(Make make, String block) {
    for (VectorSet set : further) {
      try {
        Files.delete(make.folder().resolve("vectors"));
        Files.createSymbolicLink(make.folder().resolve("vectors"), set.folder());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      Make reseeded = make.with("PLUSARGS=+full_rate_frames=2 +seed=" + set.seed());
      Optional<String> failure = failure(reseeded, block, Tool.VERILATOR, set);
      if (failure.isPresent()) {
        return Optional.of(set.name() + ", " + failure.get());
      }
    }
    return Optional.empty();
  }

  @Override
  public void close() {
    scratch.close();
  }
}
