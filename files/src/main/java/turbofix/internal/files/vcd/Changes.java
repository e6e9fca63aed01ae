package turbofix.internal.files.vcd;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import turbofix.internal.files.InputException;
import turbofix.internal.files.TextLines;

/**
 * Plays a VCD's value changes into the watched nets, from one clock edge or time unit to the next.
 */
final class Changes {
  private static final int TIME_DIGITS = 18;

  private final TextLines lines;
  private final Tokens tokens;
  private final Nets nets;
  private final Net.@Nullable Bit clock;
  private final byte activeLevel;
  private final List<Net> changed = new ArrayList<>();
  private final char[] digits = new char[Declarations.MAX_WIDTH];
  private long time;
  private long lastEdge = -1;
  private boolean off;
  private boolean resuming;
  private long firstOff = -1;
  private boolean cutShort;

  // With no clock: the time of the present sample, and the end of those that equal it.
  private long sample = -1;
  private long samplesEnd;
  private boolean timed;
  private long lastChange = -1;

  Changes(TextLines lines, Tokens tokens, Nets nets, Net.@Nullable Bit clock, boolean falling) {
    this.lines = lines;
    this.tokens = tokens;
    this.nets = nets;
    this.clock = clock;
    activeLevel = (byte) (falling ? 0 : 1);
  }

  /** Stops at the next edge, where each bit's {@code before} is what a flip-flop would take. */
  boolean nextEdge() {
    if (clock == null) {
      return nextUnit();
    }
    byte level = clock.now();
    while (step()) {
      if (level == 1 - activeLevel && clock.now() == activeLevel && time != lastEdge) {
        lastEdge = time;
        return true;
      }
      level = clock.now();
    }
    return false;
  }

  /** The samples run from the first time to the last. A last time with no change only ends them. */
  private boolean nextUnit() {
    if (sample + 1 < samplesEnd) {
      sample++;
      return true;
    }
    long from = time;
    boolean counts = timed;
    while (step()) {
      if (time > from && counts && !off) {
        return hold(from, time);
      }
      from = time;
      counts = timed;
    }
    settle();
    return lastChange == time && samplesEnd <= time && !off && !cutShort && hold(time, time + 1);
  }

  private boolean hold(long from, long to) {
    sample = from;
    samplesEnd = to;
    return true;
  }

  /** Plays the next token, if there is one. */
  private boolean step() {
    if (cutShort || !tokens.next()) {
      return false;
    }
    try {
      apply();
    } catch (InputException e) {
      if (!lines.isUnfinished()) {
        throw e;
      }
      cutShort = true;
    }
    return true;
  }

  private void apply() {
    char first = tokens.first();
    switch (first) {
      case '#' -> advanceTime();
      case 'b', 'B' -> vector();
      case 'r', 'R', 's', 'S' -> cutShort = !tokens.next();
      case '$' -> keyword();
      default -> {
        if (!Net.isLevel(first) || tokens.end() - tokens.start() < 2) {
          throw tokens.fault("'" + tokens.excerpt() + "' is no value change, time or keyword");
        }
        change(tokens.start() + 1, tokens.chars(), tokens.start(), tokens.start() + 1);
      }
    }
  }

  private void vector() {
    // The code may be on the next line, which overwrites this one.
    int count = tokens.end() - tokens.start() - 1;
    count = count > digits.length ? 0 : count;
    System.arraycopy(tokens.chars(), tokens.start() + 1, digits, 0, count);
    cutShort = !tokens.next();
    if (!cutShort) {
      change(tokens.start(), digits, 0, count);
    }
  }

  private void change(int codeStart, char[] value, int from, int to) {
    lastChange = time;
    Net net = nets.find(tokens.chars(), codeStart, tokens.end());
    if (net != null && !off) {
      if (!net.set(value, from, to)) {
        throw tokens.fault("this is no value for a signal of " + net.width() + " bits");
      }
      if (net.markChanged()) {
        changed.add(net);
      }
    }
  }

  private void advanceTime() {
    char[] text = tokens.chars();
    int count = tokens.end() - tokens.start() - 1;
    boolean valid = count > 0 && count <= TIME_DIGITS;
    long next = 0;
    for (int at = tokens.start() + 1; valid && at < tokens.end(); at++) {
      valid = text[at] >= '0' && text[at] <= '9';
      next = next * 10 + text[at] - '0';
    }
    if (!valid || next < time) {
      throw tokens.fault("'%s' is no time at or after #%s".formatted(tokens.excerpt(), time));
    }
    if (next > time) {
      settle();
    }
    time = next;
    timed = true;
  }

  private void settle() {
    for (int i = 0; i < changed.size(); i++) {
      changed.get(i).settle();
    }
    changed.clear();
  }

  private void keyword() {
    if (tokens.is("$dumpoff")) {
      off = true;
      firstOff = firstOff < 0 ? time : firstOff;
      nets.all().forEach(Net::forget);
      nets.all().forEach(Net::settle);
    } else if (tokens.is("$dumpon")) {
      resuming = off;
      off = false;
    } else if (tokens.is("$end")) {
      if (resuming) {
        settle();
      }
      resuming = false;
    } else if (!tokens.is("$dumpvars") && !tokens.is("$dumpall")) {
      cutShort = !tokens.skipSection();
    }
  }

  long time() {
    return clock == null ? Math.max(sample, 0) : time;
  }

  /** How many further time units hold the present sample. */
  long repeats() {
    return clock == null ? samplesEnd - sample - 1 : 0;
  }

  void skipRepeats() {
    sample += repeats();
  }

  /** The time of the first {@code $dumpoff}, or -1. */
  long firstOff() {
    return firstOff;
  }

  boolean isCutShort() {
    return cutShort;
  }
}
