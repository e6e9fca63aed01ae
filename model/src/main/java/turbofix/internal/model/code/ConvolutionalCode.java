package turbofix.internal.model.code;

import java.util.ArrayList;
import java.util.List;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.trellis.Trellis;

/**
 * A rate 1/n convolutional code that starts in state 0.
 *
 * <p>A state holds the shift register, with the newest bit in bit 0. A branch is the register with
 * the entering bit below it, so branch b leads from state {@code b >> 1} to state {@code b %
 * states}.
 *
 * @param feedback {@link Polynomial#ONE} for a code that is not recursive
 * @param systematic whether the data bit is sent too, ahead of the forward outputs
 */
public record ConvolutionalCode(
    Polynomial feedback, List<Polynomial> forward, boolean systematic, Ending ending) {
  public static final int MAX_MEMORY = 8;
  public static final int MAX_OUTPUTS = 8;

  public ConvolutionalCode {
    forward = List.copyOf(forward);
    if ((feedback.taps() & 1) == 0) {
      throw new DesignException("code.feedback", "the feedback polynomial needs the term 1");
    }
    if (forward.isEmpty() || forward.size() + (systematic ? 1 : 0) > MAX_OUTPUTS) {
      throw new DesignException(
          "code.forward",
          "a code needs a forward polynomial, and has at most " + MAX_OUTPUTS + " outputs");
    }
    int memory = memory(feedback, forward);
    if (memory < 1 || memory > MAX_MEMORY) {
      throw new DesignException(
          feedback.degree() > MAX_MEMORY ? "code.feedback" : "code.forward",
          "these polynomials have memory " + memory + ", and it must be 1 to " + MAX_MEMORY);
    }
  }

  public int memory() {
    return memory(feedback, forward);
  }

  private static int memory(Polynomial feedback, List<Polynomial> forward) {
    int memory = feedback.degree();
    for (Polynomial polynomial : forward) {
      memory = Math.max(memory, polynomial.degree());
    }
    return memory;
  }

  public int states() {
    return 1 << memory();
  }

  /** Code bits per step. */
  public int outputs() {
    return forward.size() + (systematic ? 1 : 0);
  }

  public boolean terminated() {
    return ending == Ending.TERMINATED;
  }

  /** Trellis steps for this many data bits, the tail included. */
  public int steps(int dataBits) {
    return dataBits + (terminated() ? memory() : 0);
  }

  /** A branch's bits are its data bit in bit 0, and code bit j in bit j + 1. */
  public Trellis trellis() {
    List<Trellis.Branch> branches = new ArrayList<>();
    for (int branch = 0; branch < 2 * states(); branch++) {
      int bits = dataBit(branch);
      for (int j = 0; j < outputs(); j++) {
        bits |= codeBit(branch, j) << (j + 1);
      }
      branches.add(new Trellis.Branch(branch >> 1, branch % states(), bits));
    }
    return new Trellis(
        states(),
        branches,
        Trellis.STATE_ZERO,
        terminated() ? Trellis.STATE_ZERO : Trellis.ANY_STATE);
  }

  /** The polynomial that gives code bit j from a branch. */
  public Polynomial output(int j) {
    if (!systematic) {
      return forward.get(j);
    }
    return j == 0 ? feedback : forward.get(j - 1);
  }

  /** The data bit of a branch. */
  public int dataBit(int branch) {
    return feedback.apply(branch);
  }

  /** Code bit j of a branch. */
  public int codeBit(int branch, int j) {
    return output(j).apply(branch);
  }

  /** Its trellis and polynomials, as rows for {@code describe}. */
  public List<List<String>> facts(int steps) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("trellis", states() + " states, " + steps + " steps"));
    if (!feedback().equals(Polynomial.ONE)) {
      rows.add(List.of("feedback", bothForms(feedback())));
    }
    forward().forEach(polynomial -> rows.add(List.of("forward", bothForms(polynomial))));
    return rows;
  }

  private String bothForms(Polynomial polynomial) {
    return polynomial + " (octal " + polynomial.toOctal(memory()) + ")";
  }
}
