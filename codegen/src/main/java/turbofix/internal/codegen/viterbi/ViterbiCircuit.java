package turbofix.internal.codegen.viterbi;

import turbofix.internal.codegen.area.Circuit;
import turbofix.internal.codegen.area.Term;

/** Counts a Viterbi decoder. */
final class ViterbiCircuit {
  private ViterbiCircuit() {}

  static Circuit of(ViterbiView view) {
    double states = view.states();
    double labels = view.labels();
    int metric = view.spec().metric().width();
    int memory = view.memory();
    Circuit circuit =
        new Circuit()
            .fit(view.spec().llr(), view.ports().field("llr").bits())
            .add(Term.ADDER, (labels - 1 + 2 * states * (1 - 1 / labels)) * metric)
            .add(Term.COMPARATOR, states * metric)
            .add(Term.MULTIPLEXER, states * (metric + 1))
            .registers((labels - 1) * (view.spec().llr().width() + 2) + states * (metric + 1))
            .control(view.ports().stepBits() + 2.0 * memory)
            .buffer(view.length(), 1 + view.states())
            .buffer(view.length(), 2)
            .skid(2);
    if (view.searches()) {
      // Low in the tree, most bits of a candidate's state number are constants.
      int candidate = metric + 2 + (view.slides() ? memory : 0);
      circuit
          .add(Term.COMPARATOR, (states - 1) * metric)
          .add(Term.MULTIPLEXER, (states - 1) * candidate)
          .registers((states - 1) * candidate)
          .buffer(view.slides() ? 4 : 2, view.slides() ? 2 + 2 * memory : memory);
    }
    if (view.slides()) {
      circuit
          .registers(view.originSetBits())
          .add(Term.MULTIPLEXER, 2.0 * view.originSetBits())
          .control(view.offsetBits())
          .buffer(view.queueDepth(), 2 + view.states());
    }
    return circuit;
  }
}
