package turbofix.internal.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import turbofix.internal.files.ExitHooks;

/**
 * Turns Ctrl-C and SIGTERM into a request to stop, and keeps the JVM alive until it is closed. The
 * JVM then exits with 128 plus the signal's number.
 */
final class StopSignals implements AutoCloseable {
  private static final int PATIENCE_SECONDS = 60;

  private final CompletableFuture<Boolean> closed = new CompletableFuture<>();
  private final Thread hook;

  StopSignals(Runnable stop) {
    hook =
        new Thread(
            () -> {
              stop.run();
              closed.completeOnTimeout(false, PATIENCE_SECONDS, TimeUnit.SECONDS).join();
            });
    Runtime.getRuntime().addShutdownHook(hook);
  }

  @Override
  public void close() {
    ExitHooks.remove(hook);
    closed.complete(true);
  }
}
