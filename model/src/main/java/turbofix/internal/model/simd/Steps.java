package turbofix.internal.model.simd;

import turbofix.internal.model.lanes.Index;
import turbofix.internal.model.lanes.Kernel;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.Loop;
import turbofix.internal.model.lanes.Value;
import turbofix.internal.model.netlist.Port;

/**
 * Records a kernel that does one whole step of a block, from its ports to its ports. Steps may take
 * turns, as a vector's users do; the kernel then runs once for each turn.
 */
final class Steps {
  private static final Index LANE = Index.argument(0);
  private static final Index TURN = Index.argument(1);

  private final SoftMemory memory;
  private final LaneType type;
  private final Loop loop;
  private final int count;
  private final int turns;

  Steps(SoftMemory memory, LaneType type, int vectorBits, int count, int turns) {
    this.memory = memory;
    this.type = type;
    this.count = count;
    this.turns = turns;
    loop = new Loop(vectorBits / type.bits());
  }

  /** Loads one of the step's values. */
  Value read(Port port, int offset) {
    return memory.load(loop, port, position(port, offset), LANE).as(type);
  }

  /** Loads one of the values that a port has for each turn, rather than for each step. */
  Value readOfTurn(Port port, int offset) {
    Index position = TURN.times(port.addresses().length / turns).plus(offset);
    return memory.load(loop, port, position, LANE).as(type);
  }

  void write(Port port, int offset, Value value) {
    memory.store(port, position(port, offset), LANE, value);
  }

  private Index position(Port port, int offset) {
    Index step = turns == 1 ? Index.counter() : Index.counter().times(turns).plus(TURN);
    return step.times(port.addresses().length / count).plus(offset);
  }

  Runnable compile() {
    Kernel kernel = loop.compile();
    int lanes = loop.lanes();
    return () -> {
      for (int lane = 0; lane < memory.frames(); lane += lanes) {
        for (int turn = 0; turn < turns; turn++) {
          kernel.run(count / turns, lane, turn, 0);
        }
      }
    };
  }
}
