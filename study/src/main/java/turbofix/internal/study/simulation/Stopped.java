package turbofix.internal.study.simulation;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import turbofix.internal.study.counts.Curves;

/** The user has ended the run. All counts so far are whole, and may be reported. */
public final class Stopped extends RuntimeException {
  private static final long serialVersionUID = 1;

  private transient @Nullable Curves soFar;

  Stopped() {
    super("the run was stopped");
  }

  /** Returns the curves of a sweep or a search; if it is stopped, those so far, if it has any. */
  public static Curves orSoFar(Supplier<Curves> work) {
    try {
      return work.get();
    } catch (Stopped stopped) {
      Curves curves = stopped.soFar;
      if (curves == null || curves.points().isEmpty()) {
        throw stopped;
      }
      return curves;
    }
  }

  public Stopped after(Curves curves) {
    soFar = curves;
    return this;
  }
}
