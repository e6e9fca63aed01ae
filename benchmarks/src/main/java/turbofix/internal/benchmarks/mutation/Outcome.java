package turbofix.internal.benchmarks.mutation;

import turbofix.internal.benchmarks.mutation.Draw.Mutant;

/** What became of a mutant, and the evidence. */
record Outcome(Mutant mutant, Status status, String evidence) {
  enum Status {
    /** It is no legal Verilog, so it does not count. */
    REFUSED,
    /** It fails under a simulator, with the stimuli of regress. */
    CAUGHT,
    /** Yosys proved that it behaves as the original does. */
    EQUIVALENT,
    /** It passed those, and other vectors or stalls failed it. */
    MISSED,
    /** It passed everything, with no proof. Only reading can settle it. */
    OPEN
  }
}
