package turbofix.internal.model.step;

import java.util.HashMap;
import java.util.Map;
import turbofix.internal.model.FormatChoice;

/** A step block that can treat a frame's opening run in another way, which the flag asks for. */
public abstract class OpeningBlock extends SimpleBlock {
  private final boolean differs;
  private final Map<Boolean, Step> steps = new HashMap<>();

  /** Unless its opening run {@code differs}, it has no flag. */
  protected OpeningBlock(
      String name, Map<String, FormatChoice> choices, int usualStages, boolean differs) {
    super(name, choices, usualStages);
    this.differs = differs;
  }

  /** Takes the flag as a condition, which may be a constant. */
  protected abstract void bitTrue(Graph graph, Node opening);

  protected abstract void inFloat(Graph graph, boolean opening);

  @Override
  protected final void bitTrue(Graph graph) {
    bitTrue(graph, differs ? graph.flag() : graph.constant(0, 0));
  }

  @Override
  protected final void inFloat(Graph graph) {
    inFloat(graph, false);
  }

  @Override
  public final synchronized Step step(boolean flag) {
    return differs ? steps.computeIfAbsent(flag, Flagged::new) : step();
  }

  private final class Flagged extends Step {
    private final boolean opening;

    Flagged(boolean opening) {
      super(
          name(),
          table.signals(),
          graph -> bitTrue(graph, graph.constant(opening ? 1 : 0, 0)),
          graph -> inFloat(graph, opening));
      this.opening = opening;
    }

    @Override
    public boolean flag() {
      return opening;
    }
  }
}
