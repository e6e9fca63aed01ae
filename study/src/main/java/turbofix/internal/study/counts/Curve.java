package turbofix.internal.study.counts;

import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.model.engine.Model;

/** The receivers that a simulation can run on the same frames. */
public enum Curve {
  FLOAT,
  FIXED,
  /** The bit-true algorithm, with words so long that they no longer matter. */
  WIDE;

  public static Curve of(Model model) {
    return model == Model.FLOAT ? FLOAT : FIXED;
  }

  public Model model() {
    return this == FLOAT ? Model.FLOAT : Model.FIXED;
  }

  /** Its name in results. */
  public String label() {
    return Keywords.of(this);
  }
}
