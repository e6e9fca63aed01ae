package turbofix.internal.fixedpoint;

import java.util.function.Consumer;
import java.util.function.LongToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Stores one signal's values just as its {@link Format} does, and tells a probe about each. A block
 * names the step, then stores that step's values in the order of their slots.
 */
public final class Tap {
  private final Format format;
  private final @Nullable Consumer<Sample> observer;
  private final @Nullable Tamper tamper;
  private int step;
  private int index;

  Tap(Format format, @Nullable Consumer<Sample> observer, @Nullable Tamper tamper) {
    this.format = format;
    this.observer = observer;
    this.tamper = tamper;
  }

  /** Returns a tap that no one watches. */
  public static Tap off(Format format) {
    return new Tap(format, null, null);
  }

  /** For values that are computed a second time: they meet the same faults, and go unreported. */
  public Tap silent() {
    return new Tap(format, null, tamper);
  }

  /** Whether no probe watches or tampers, so that it does only what its format does. */
  public boolean isIdle() {
    return observer == null && tamper == null;
  }

  public Format format() {
    return format;
  }

  /** Moves to the first slot of a step, or of {@link Sample#NO_STEP}. */
  public Tap at(int newStep) {
    step = newStep;
    index = 0;
    return this;
  }

  /** Reports a value that needs no rounding, and is known to fit. */
  public void show(long stored) {
    if (observer != null) {
      report(stored, format.toReal(stored), 0);
    }
  }

  /** The same for each of several values. */
  public void show(int[] stored) {
    if (observer != null) {
      for (int value : stored) {
        show(value);
      }
    }
  }

  /** Reports and returns a table's entry, beside the function that the table rounds. */
  public long entry(long stored, LongToDoubleFunction function, long argument) {
    if (observer != null) {
      double exact = function.applyAsDouble(argument);
      report(stored, exact, Event.ofRealOverflow(format, exact));
    }
    return tamper == null ? stored : tamper.entry(stored, format.fraction());
  }

  /**
   * Stores a difference whose sign decides a comparison. If it wraps, the result is the true
   * difference, and so counts as the exact value.
   */
  public long compare(long difference) {
    long stored = format.fit(difference);
    if (observer != null) {
      int tie = stored == 0 ? Event.COMPARE_TIE.bit() : 0;
      report(stored, format.toReal(stored), tie | Event.ofOverflow(format, (double) difference));
    }
    return tamper == null ? stored : tamper.apply(stored, stored, format.fraction());
  }

  /** As {@link Format#quantize}. */
  public long quantize(double value) {
    long stored = format.quantize(value);
    if (observer != null) {
      boolean tie = Math.abs(Math.scalb(value, format.fraction()) % 1) == 0.5;
      report(stored, value, Event.ofRealOverflow(format, value) | (tie ? tieOf(value < 0) : 0));
    }
    return stored;
  }

  /** As {@link Format#fit}. */
  public long fit(long raw) {
    long stored = format.fit(raw);
    if (observer != null) {
      reportCast(stored, raw, format.fraction());
    }
    return tamper == null ? stored : tamper.apply(stored, raw, format.fraction());
  }

  /** As {@link Format#cast}. */
  public long cast(long raw, int rawFraction) {
    long stored = format.cast(raw, rawFraction);
    if (observer != null) {
      reportCast(stored, raw, rawFraction);
    }
    return tamper == null ? stored : tamper.apply(stored, raw, rawFraction);
  }

  private void reportCast(long stored, long raw, int rawFraction) {
    int dropped = rawFraction - format.fraction();
    double rounded =
        dropped > 0
            ? (double) format.rounding().shiftRight(raw, dropped)
            : Math.scalb((double) raw, -dropped);
    boolean tie = raw != 0 && Long.numberOfTrailingZeros(raw) == dropped - 1;
    int events = Event.ofOverflow(format, rounded) | (tie ? tieOf(raw < 0) : 0);
    report(stored, Math.scalb((double) raw, -rawFraction), events);
  }

  private static int tieOf(boolean negative) {
    return (negative ? Event.NEGATIVE_TIE : Event.POSITIVE_TIE).bit();
  }

  private void report(long stored, double exact, int events) {
    if (observer != null) {
      observer.accept(new Sample(step, index++, stored, exact, events));
    }
  }
}
