package turbofix.api;

/**
 * The errors among the bits, or the codewords, of a simulation. Its 95% confidence interval allows
 * for errors that come in bursts within a frame. It is immutable.
 */
public final class ErrorCount {
  private final turbofix.internal.study.counts.ErrorCount count;

  ErrorCount(turbofix.internal.study.counts.ErrorCount count) {
    this.count = count;
  }

  /** {@return how many were sent} */
  public long trials() {
    return count.trials();
  }

  /** {@return how many were wrong} */
  public long errors() {
    return count.errors();
  }

  /** {@return errors per trial} */
  public double rate() {
    return count.rate();
  }

  /** {@return the low end of the rate's interval} */
  public double low() {
    return count.interval().low();
  }

  /** {@return the high end of the rate's interval} */
  public double high() {
    return count.interval().high();
  }

  @Override
  public String toString() {
    return errors() + " wrong of " + trials();
  }
}
