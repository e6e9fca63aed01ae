package turbofix.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import turbofix.internal.files.InputException;
import turbofix.internal.files.Version;
import turbofix.internal.study.ThreadPool;
import turbofix.internal.study.checkpoint.Checkpoint;
import turbofix.internal.study.checkpoint.Conditions;
import turbofix.internal.study.cluster.Cluster;
import turbofix.internal.study.cluster.ClusterException;
import turbofix.internal.study.report.ResultFolder;
import turbofix.internal.study.simulation.Simulator;
import turbofix.internal.study.simulation.Stopped;

/**
 * A run that keeps a checkpoint, and can be stopped.
 *
 * @param pool for work that needs no checkpoint
 */
record LongRun(
    StudyOptions study,
    ThreadPool pool,
    ResultFolder folder,
    Checkpoint checkpoint,
    Simulator simulator) {
  record Plan(
      String command,
      Conditions conditions,
      boolean resume,
      Path folder,
      @Nullable ClusterOption cluster) {
    Path checkpoint() {
      return folder.resolve(command + ".checkpoint");
    }

    private Optional<Cluster> connect(StudyOptions study) {
      return cluster == null
          ? Optional.empty()
          : cluster.connect(
              "turbofix " + command + " " + folder, folder.resolve("spark.log"), study::note);
    }
  }

  @SuppressWarnings("try") // The signals' hook is only held.
  static int perform(Plan plan, StudyOptions study, ToIntFunction<LongRun> work) {
    try (ThreadPool pool = study.newPool()) {
      ResultFolder folder = new ResultFolder(plan.folder(), study::warn);
      Checkpoint checkpoint = open(plan, study);
      try (Cluster cluster = plan.connect(study).orElse(null)) {
        Simulator simulator =
            cluster == null
                ? Simulator.on(pool, checkpoint)
                : new Simulator(cluster, checkpoint, study::note, study::warn);
        try (StopSignals signals = new StopSignals(simulator::stop)) {
          return new LongRun(study, pool, folder, checkpoint, simulator).finish(work);
        }
      }
    }
  }

  private static Checkpoint open(Plan plan, StudyOptions study) {
    Path file = plan.checkpoint();
    if (plan.resume() && Files.exists(file)) {
      Checkpoint checkpoint = Checkpoint.resume(file, plan.conditions());
      study.note("resuming from " + file);
      if (plan.conditions().isOtherReleaseThan(checkpoint.conditions())) {
        study.warn(
            "turbofix %s began this run, and %s goes on with it; its counts so far are kept"
                .formatted(checkpoint.conditions().get(Conditions.RELEASE), Version.current()));
      }
      return checkpoint;
    }
    if (plan.resume()) {
      study.note("there is no " + file + ", so the run starts from the beginning");
    }
    return Checkpoint.start(file, plan.conditions());
  }

  /** A failure is reported here, since after a signal the JVM ends as soon as this returns. */
  private int finish(ToIntFunction<LongRun> work) {
    try {
      int exitCode = work.applyAsInt(this);
      if (!simulator.wasStopped()) {
        checkpoint.discard();
        return exitCode;
      }
      study.warn("stopped: the results are incomplete; repeat the command with --resume to go on");
    } catch (Stopped early) {
      study.warn(
          "stopped before there were results, so any report in the folder is an earlier run's;"
              + " repeat the command with --resume to go on");
    } catch (InputException e) {
      study.error(String.valueOf(e.getMessage()));
      return ExitCodes.BAD_INPUT;
    } catch (ClusterException e) {
      checkpoint.save();
      String kept = "; the counts so far are kept, so repeat the command with --resume";
      study.error(e.getMessage() + (checkpoint.steps().isEmpty() ? "" : kept));
      return ExitCodes.TOOL;
    }
    checkpoint.save();
    return ExitCodes.STOPPED;
  }

  /** Runs outside tools. A signal kills them, and what they then seem to say is thrown away. */
  <T> T unlessStopped(Supplier<T> tools) {
    simulator.checkStop();
    T outcome;
    try {
      outcome = tools.get();
    } catch (RuntimeException e) {
      simulator.checkStop();
      throw e;
    }
    simulator.checkStop();
    return outcome;
  }

  /** Writes the results as a set, and names them. */
  void write(Consumer<ResultFolder> results) {
    keep(() -> folder.together(!simulator.wasStopped(), () -> results.accept(folder)));
    study.println(folder.summary() + (simulator.wasStopped() ? " (incomplete)" : ""));
  }

  /** Writes what the run has found. If that fails, the frames are not lost. */
  void keep(Runnable writing) {
    checkpoint.save();
    try {
      writing.run();
    } catch (InputException e) {
      throw new InputException(e.getMessage() + "; once that is mended, add --resume");
    }
  }
}
