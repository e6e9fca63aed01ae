package turbofix.internal.model.step;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.FormatChoice;

/** A step block that does one thing with every word. Its constructor fills the {@link #table}. */
public abstract class SimpleBlock implements StepBlock {
  protected final SignalTable table;
  private final String name;
  private final int usualStages;
  private @Nullable Step step;

  protected SimpleBlock(String name, Map<String, FormatChoice> choices, int usualStages) {
    this.name = name;
    this.usualStages = usualStages;
    table = new SignalTable(name, choices);
  }

  protected abstract void bitTrue(Graph graph);

  /** The textbook equations, which must share no arithmetic with {@link #bitTrue}. */
  protected abstract void inFloat(Graph graph);

  /** Its name in a design. */
  public final String name() {
    return name;
  }

  public final SignalSpec signal(String signal) {
    return table.get(signal);
  }

  @Override
  public final synchronized Step step() {
    if (step == null) {
      table.requireChosen();
      step = new Step(name, table.signals(), this::bitTrue, this::inFloat);
    }
    return step;
  }

  @Override
  public final int usualStages() {
    return usualStages;
  }

  @Override
  public final Map<String, Format> signals() {
    return table.formats();
  }
}
