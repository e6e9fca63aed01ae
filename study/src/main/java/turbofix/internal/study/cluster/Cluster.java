package turbofix.internal.study.cluster;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;

/** Other machines, each of which hands its tasks to {@link FrameServer#serve}. */
public interface Cluster extends AutoCloseable {
  /** The service that the optional Spark module provides. */
  interface Connector {
    /**
     * Starts to connect, and returns at once.
     *
     * @param log the file for the cluster's own messages
     * @param note tells the user what the run is waiting for
     */
    Cluster connect(String master, String runName, Path log, Consumer<String> note);
  }

  /** Work that is under way. */
  interface Task {
    /**
     * Waits no longer than this for the reply.
     *
     * @throws ClusterException if it will never come
     */
    Optional<byte[]> poll(Duration patience);

    void cancel();
  }

  /** How many tasks can run at once just now, and at least 1. */
  int cores();

  /** Many tasks pass the same array as {@code design}, which goes to each machine once. */
  Task submit(byte[] design, byte[] request);

  @Override
  void close();
}
