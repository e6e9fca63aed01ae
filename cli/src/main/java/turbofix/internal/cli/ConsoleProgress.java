package turbofix.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import turbofix.internal.study.Progress;

/** Shows progress on standard error: a bar on a terminal, and now and then a line elsewhere. */
final class ConsoleProgress implements Progress, AutoCloseable {
  private static final int STEPS = 100;
  private static final int BAR_COLUMNS = 79;
  private static final int BAR_MILLIS = 200;
  private static final Duration LINE_INTERVAL = Duration.ofSeconds(10);

  private final PrintWriter err;
  private final String task;
  private final @Nullable ProgressBar bar;
  private final long start = System.nanoTime();
  private final TimeLeft timeLeft = new TimeLeft();
  private long lastLine = start;

  ConsoleProgress(PrintWriter err, String task) {
    this.err = err;
    this.task = task;
    bar = isTerminal() ? newBar(err, task) : null;
  }

  /** For a job that is always long: a log then gets its first line at once. */
  Progress atOnce() {
    lastLine = start - LINE_INTERVAL.toNanos();
    return this;
  }

  @Override
  public synchronized void update(double fraction, String activity) {
    double done = Math.min(1, fraction);
    long percent = (long) (done * STEPS);
    long now = System.nanoTime();
    Duration elapsed = Duration.ofNanos(now - start);
    String left = timeLeft.after(elapsed, done);
    if (bar != null) {
      bar.stepTo(percent).setExtraMessage(activity + left);
    } else if (now - lastLine >= LINE_INTERVAL.toNanos()) {
      lastLine = now;
      String spent = TimeLeft.words(elapsed.toSeconds());
      err.println("%s: %s%% after %s%s, %s".formatted(task, percent, spent, left, activity));
      err.flush();
    }
  }

  /** Wipes the bar, so that results start on a clean line. */
  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      draw(err, "");
    }
  }

  private static ProgressBar newBar(PrintWriter err, String task) {
    return new ProgressBarBuilder()
        .setTaskName(task)
        .setInitialMax(STEPS)
        .setStyle(ProgressBarStyle.ASCII)
        .setUpdateIntervalMillis(BAR_MILLIS)
        .continuousUpdate()
        .hideEta()
        .setConsumer(new DelegatingProgressBarConsumer(line -> draw(err, line), BAR_COLUMNS))
        .build();
  }

  private static void draw(PrintWriter err, String line) {
    err.print("\r" + line + " ".repeat(Math.max(0, BAR_COLUMNS - line.length())) + "\r");
    err.flush();
  }

  /** Java's console speaks only for standard input and output, so Linux is asked first. */
  private static boolean isTerminal() {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException e) {
      return hasConsole();
    }
  }

  @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs JDK 22.
  private static boolean hasConsole() {
    return System.console() != null;
  }
}
