package turbofix.internal.model.engine;

import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.receiver.Design;

/** A datapath of one frame, whose values can be read and written between blocks. */
public interface PlainDatapath extends Datapath {
  static PlainDatapath of(Design design, Model model) {
    return model == Model.FLOAT ? new FloatDatapath(design) : new FixedDatapath(design);
  }

  /** Returns a port's values as real numbers. */
  double[] values(Port port);

  /** Stores real numbers at a port, in its format if the arithmetic has formats. */
  void setValues(Port port, double[] values);

  @Override
  default double[] values(Port port, int lane) {
    return values(port);
  }

  @Override
  default int lanes() {
    return 1;
  }
}
