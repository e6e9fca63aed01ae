package turbofix.internal.study.cluster;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.LongStream;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.runner.FrameResult;
import turbofix.internal.study.Digest;
import turbofix.internal.study.counts.RangeSum;
import turbofix.internal.study.counts.Tape;
import turbofix.internal.study.report.Models;
import turbofix.internal.study.workers.Deferred;
import turbofix.internal.study.workers.FrameRange;
import turbofix.internal.study.workers.Workers;

/** Simulates one receiver on a cluster. */
public final class ClusterWorkers implements Workers {
  private static final Duration POLL = Duration.ofMillis(200);

  /** Bounds a reply, should every frame of a task be wrong. */
  private static final int MOST_FRAMES = 1 << 20;

  /** What all receivers of a run share, with all that the user has been told. */
  public record Link(
      Cluster cluster, Consumer<String> note, Consumer<String> warn, Set<String> said) {
    private void sayOnce(Consumer<String> voice, String text) {
      if (said.add(text)) {
        voice.accept(text);
      }
    }
  }

  private final Link link;
  private final Runnable checkStop;
  private final byte[] text;
  private final String digest;
  private final Design served;
  private final int reports;
  private final double runFrames;
  private volatile int batchSize;
  private volatile double frameSeconds = Double.POSITIVE_INFINITY;

  /** {@code checkStop} throws to end a wait. */
  public ClusterWorkers(Link link, Runnable checkStop, LoadedDesign design, double runFrames) {
    this.link = link;
    this.checkStop = checkStop;
    this.runFrames = runFrames;
    String whole = design.text();
    text = whole.getBytes(StandardCharsets.UTF_8);
    digest = Digest.of(whole);
    served = design.design();
    reports = served.reportedIterations().size();
  }

  /** The batch is the widest that any executor has used; before any reply, the widest there is. */
  @Override
  public Capacity capacity(Model model) {
    int batch = batchSize == 0 ? FrameBatch.MAX_FRAMES : batchSize;
    return new Capacity(link.cluster.cores(), batch, new Pace(frameSeconds, MOST_FRAMES));
  }

  @Override
  public Future<List<FrameResult>> submit(FrameRange range) {
    return start(
        range,
        false,
        tape ->
            LongStream.range(range.first(), range.first() + range.count())
                .mapToObj(frame -> new FrameResult(frame, new int[reports], new int[reports], 0))
                .map(blank -> Wire.transfer(blank, tape))
                .toList());
  }

  @Override
  public Future<RangeSum> sum(FrameRange range, Design design) {
    return start(
        range,
        true,
        tape -> {
          // An executor adds the measures up, whether or not the caller's design keeps them.
          RangeSum sum = new RangeSum(served);
          sum.transfer(tape);
          return sum;
        });
  }

  private <T> Future<T> start(FrameRange range, boolean summed, Function<Tape, T> restore) {
    byte[] request = new Wire.Request(Build.id(), digest, runFrames, range, summed).bytes();
    Cluster.Task task = link.cluster.submit(text, request);
    return new Deferred<>(
        () -> restore.apply(Tape.from(Arrays.stream(accept(await(task), range).numbers()))),
        task::cancel);
  }

  private byte[] await(Cluster.Task task) {
    Optional<byte[]> reply = Optional.empty();
    while (reply.isEmpty()) {
      checkStop.run();
      try {
        reply = task.poll(POLL);
      } catch (ClusterException e) {
        // Ctrl-C also ends the connection, and that is no failure.
        checkStop.run();
        throw e;
      }
    }
    return reply.get();
  }

  private Wire.Reply accept(byte[] message, FrameRange range) {
    if (!Wire.buildOf(message).equals(Build.id())) {
      throw new ClusterException(
          ("an executor runs build %s of turbofix, and this is build %s; take any other turbofix"
                  + " off the cluster's class path")
              .formatted(Wire.buildOf(message), Build.id()));
    }
    Wire.Reply reply = Wire.Reply.of(message);
    batchSize = Math.max(batchSize, reply.batchSize());
    // A part of a batch takes as long as all of it.
    int batches = (range.count() + reply.batchSize() - 1) / reply.batchSize();
    frameSeconds = reply.seconds() / batches / reply.batchSize();
    String model = Models.name(range.model());
    if (!reply.fallback().isEmpty()) {
      link.sayOnce(
          link.warn,
          "an executor runs the %s model many times slower than SIMD kernels would (%s)"
              .formatted(model, reply.fallback()));
    } else if (reply.batchSize() > 1) {
      link.sayOnce(link.note, "executors run the " + model + " model on SIMD kernels");
    }
    return reply;
  }
}
