package turbofix.internal.testbench.vectors;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import turbofix.internal.fixedpoint.Event;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.fixedpoint.Sample;
import turbofix.internal.fixedpoint.SignalSpec;

/** How often a vector set makes one signal saturate, wrap or tie. */
public final class Coverage {
  private static final Event[] EVENTS = Event.values();

  /** What a set did about one event. */
  public enum Status {
    EXERCISED,
    NOT_EXERCISED,
    CANNOT_OCCUR
  }

  private final SignalSpec signal;
  private final long[] fromNoise = new long[EVENTS.length];
  private final long[] fromCorners = new long[EVENTS.length];

  Coverage(SignalSpec signal) {
    this.signal = signal;
  }

  void count(Sample sample, boolean inNoise) {
    for (int rest = sample.events(); rest != 0; rest &= rest - 1) {
      (inNoise ? fromNoise : fromCorners)[Integer.numberOfTrailingZeros(rest)]++;
    }
  }

  public SignalSpec signal() {
    return signal;
  }

  public long fromNoise(Event event) {
    return fromNoise[event.ordinal()];
  }

  public long fromCorners(Event event) {
    return fromCorners[event.ordinal()];
  }

  public Status status(Event event) {
    if (fromNoise(event) + fromCorners(event) > 0) {
      return Status.EXERCISED;
    }
    return signal.allows(event) ? Status.NOT_EXERCISED : Status.CANNOT_OCCUR;
  }

  /** No cell needs quotes: each is a number, or a name of turbofix's own. */
  static void writeCsv(Map<String, BlockVectors> blocks, Path file) throws IOException {
    StringBuilder text = new StringBuilder("block,signal,event,noise,corner_cases,status\n");
    for (Map.Entry<String, BlockVectors> block : blocks.entrySet()) {
      for (Coverage row : block.getValue().coverage()) {
        for (Event event : EVENTS) {
          String name = String.join(",", block.getKey(), row.signal.name(), Keywords.of(event));
          String counts = row.fromNoise(event) + "," + row.fromCorners(event);
          text.append("%s,%s,%s\n".formatted(name, counts, Keywords.of(row.status(event))));
        }
      }
    }
    Files.writeString(file, text);
  }
}
