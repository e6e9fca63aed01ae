package turbofix.internal.model.netlist;

/** The soft-in soft-out blocks, in one arithmetic. */
public interface Blocks {
  void decode(Decode activation);

  void detect(Detect activation);

  void run(PlainRun activation);
}
