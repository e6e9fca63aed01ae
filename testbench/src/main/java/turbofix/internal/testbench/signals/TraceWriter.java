package turbofix.internal.testbench.signals;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import turbofix.internal.fixedpoint.Layout;
import turbofix.internal.fixedpoint.Sample;

/** Writes a signal's steps in rising order. It holds only those that come early, as beta's do. */
public final class TraceWriter implements Consumer<Sample> {
  private final SignalFile file;
  private final int count;
  private final Map<Integer, int[]> early = new HashMap<>();
  private int[] values;
  private int nextStep;

  public TraceWriter(SignalFile file) {
    this.file = file;
    count = file.spec().count();
    values = new int[count];
  }

  @Override
  public void accept(Sample sample) {
    if (sample.step() == Sample.NO_STEP) {
      return;
    }
    values[sample.index()] = (int) sample.stored();
    if (sample.index() < count - 1) {
      return;
    }
    early.put(sample.step(), values);
    values = new int[count];
    for (int[] due = early.remove(nextStep); due != null; due = early.remove(nextStep)) {
      file.append(due);
      nextStep++;
    }
  }

  /** A frame in which the signal was not computed gets zeros. */
  public void endFrame(int steps, boolean computed) {
    int due = file.spec().direction() == Layout.Order.ONCE ? 1 : steps;
    if (!computed) {
      file.append(new int[steps * count]);
    } else if (nextStep != due || !early.isEmpty()) {
      throw new IllegalStateException(file.name() + " got " + nextStep + " of " + due + " steps");
    }
    nextStep = 0;
  }
}
