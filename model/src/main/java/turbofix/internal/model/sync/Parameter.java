package turbofix.internal.model.sync;

import turbofix.internal.fixedpoint.Keywords;

/** What a synchroniser can estimate. */
public enum Parameter {
  /** At a frame's first symbol, in turns. */
  PHASE(0),
  /** In turns a symbol. */
  FREQUENCY(0),
  GAIN(1),
  /** The pulses' delay, in symbols. */
  TIMING(0);

  /** What a receiver that knows nothing starts from. */
  final double nominal;

  Parameter(double nominal) {
    this.nominal = nominal;
  }

  /** Its name as an inlet, and in the blocks' ports. */
  String signal() {
    return Keywords.of(this);
  }
}
