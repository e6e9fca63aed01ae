package turbofix.internal.model.trellis;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The survivor paths and traceback of a Viterbi decoder; subclasses supply the path metrics. A
 * state that no path has reached yet never competes, so it needs no starting metric.
 */
public abstract class Viterbi {
  protected final Trellis trellis;
  private final int steps;
  private final int depth;

  /** By step and state, the way that survived. The steps go round in it. */
  private final short[][] survivors;

  /** By step, until they no longer change: the ways that compete, and the states then reached. */
  private final List<Section> sections = new ArrayList<>();

  private record Section(Fan ways, BitSet reached) {}

  /** Every {@code depth} steps it traces twice as far back; with 0, only at the frame's end. */
  protected Viterbi(Trellis trellis, int steps, int depth) {
    this.trellis = trellis;
    this.steps = steps;
    this.depth = depth;
    survivors = new short[depth == 0 ? steps : Math.min(steps, 2 * depth)][trellis.states()];
    BitSet before = new BitSet();
    BitSet after = statesThat(trellis::canStartIn);
    while (sections.size() < steps && !after.equals(before)) {
      before = after;
      IntPredicate alive = before::get;
      Fan ways = trellis.forwardFrom(alive);
      after = statesThat(state -> alive.test(ways.left(state)[0]));
      sections.add(new Section(ways, after));
    }
  }

  /** Takes one step, and writes each state's best way. Ties go to the earlier one. */
  protected abstract void advance(int step, Fan ways, short[] chosen);

  /** Whether state a's new metric is strictly better than state b's. */
  protected abstract boolean betterState(int a, int b);

  /** Writes the label of each step. */
  protected final void search(int[] labels) {
    int released = 0;
    for (int step = 0; step < steps; step++) {
      advance(step, section(step).ways(), survivors[step % survivors.length]);
      if (step + 1 == steps) {
        trace(step, trellis::canEndIn, released, labels);
      } else if (depth > 0 && step + 1 == released + 2 * depth) {
        // This also writes the newer half, which the next traceback overwrites.
        trace(step, Trellis.ANY_STATE, released, labels);
        released += depth;
      }
    }
  }

  /** Starts from the best of the allowed states. Ties go to the lower one. */
  private void trace(int last, IntPredicate allowed, int downTo, int[] labels) {
    int state =
        section(last).reached().stream()
            .filter(allowed)
            .reduce((best, other) -> betterState(other, best) ? other : best)
            .orElseThrow();
    for (int step = last; step >= downTo; step--) {
      Fan ways = section(step).ways();
      int way = survivors[step % survivors.length][state];
      labels[step] = ways.right(state)[way];
      state = ways.left(state)[way];
    }
  }

  private Section section(int step) {
    return sections.get(Math.min(step, sections.size() - 1));
  }

  private BitSet statesThat(IntPredicate test) {
    return IntStream.range(0, trellis.states())
        .filter(test)
        .collect(BitSet::new, BitSet::set, BitSet::or);
  }
}
