package turbofix.internal.study.cluster;

import java.time.Duration;
import java.util.Optional;
import java.util.function.UnaryOperator;
import turbofix.internal.study.simulation.Simulator;

/** A cluster whose messages never leave the caller's thread. */
public final class InProcessCluster implements Cluster {
  private final int cores;
  private final UnaryOperator<byte[]> onTheWay;
  private long replyBytes;
  private int tasks;

  public InProcessCluster(int cores) {
    this(cores, reply -> reply);
  }

  public InProcessCluster(int cores, UnaryOperator<byte[]> onTheWay) {
    this.cores = cores;
    this.onTheWay = onTheWay;
  }

  Simulator simulator() {
    return new Simulator(this, null, note -> {}, warning -> {});
  }

  long replyBytes() {
    return replyBytes;
  }

  int tasks() {
    return tasks;
  }

  @Override
  public int cores() {
    return cores;
  }

  @Override
  public Task submit(byte[] design, byte[] request) {
    return new Task() {
      @Override
      public Optional<byte[]> poll(Duration patience) {
        byte[] reply = onTheWay.apply(FrameServer.serve(design, request, () -> false));
        tasks++;
        replyBytes += reply.length;
        return Optional.of(reply);
      }

      @Override
      public void cancel() {}
    };
  }

  @Override
  public void close() {}
}
