package turbofix.internal.model.simd;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import turbofix.internal.model.lanes.Index;
import turbofix.internal.model.lanes.LaneArray;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.Loop;
import turbofix.internal.model.lanes.Range;
import turbofix.internal.model.lanes.Value;
import turbofix.internal.model.netlist.Port;

/** A receiver's soft values for a batch: each address holds one value for each frame. */
record SoftMemory(LaneArray array, int frames) {
  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long SIGNS = 0x8080808080808080L;

  /** A product with this moves the signs of eight bytes into the top byte. */
  private static final long GATHER = 0x0002040810204081L;

  static SoftMemory of(LaneType type, int addresses, int frames) {
    return new SoftMemory(LaneArray.of(type, addresses * frames), frames);
  }

  /**
   * Loads a port's value at a position, for the frames from {@code firstLane} on. It was cast into
   * the port's format, so it is never the code that a symmetric format leaves unused.
   */
  Value load(Loop loop, Port port, Index position, Index firstLane) {
    Value stored = loop.load(array, element(port, position, firstLane));
    return array.type() == LaneType.DOUBLE ? stored : stored.assume(Range.of(port.format()));
  }

  void store(Port port, Index position, Index firstLane, Value value) {
    value.loop().store(array, element(port, position, firstLane), value);
  }

  private Index element(Port port, Index position, Index firstLane) {
    return position.in(port.addresses()).times(frames).plus(firstLane);
  }

  double[] read(Port port, int lane) {
    double[] values = new double[port.addresses().length];
    read(port, lane, values);
    return values;
  }

  void read(Port port, int lane, double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = array.get(port.addresses()[i] * frames + lane);
    }
  }

  void readStored(Port port, int lane, int[] raw) {
    for (int i = 0; i < raw.length; i++) {
      raw[i] = (int) array.get(port.addresses()[i] * frames + lane);
    }
  }

  void writeStored(Port port, int lane, int[] raw) {
    for (int i = 0; i < raw.length; i++) {
      array.set(port.addresses()[i] * frames + lane, raw[i]);
    }
  }

  void write(Port port, int lane, double[] values) {
    for (int i = 0; i < values.length; i++) {
      array.set(port.addresses()[i] * frames + lane, values[i]);
    }
  }

  void clear() {
    array.fill(0, array.length(), 0);
  }

  /** Writes a word for each address, with a 1 for each frame whose value is negative. */
  void decide(int[] addresses, long[] decisions) {
    int origin = array.origin();
    if (array.data() instanceof byte[] bytes && frames % Integer.SIZE == 0) {
      for (int i = 0; i < addresses.length; i++) {
        int first = origin + addresses[i] * frames;
        long upper = frames == Long.SIZE ? signsOf32(bytes, first + Integer.SIZE) : 0;
        decisions[i] = signsOf32(bytes, first) | upper << Integer.SIZE;
      }
      return;
    }
    for (int i = 0; i < addresses.length; i++) {
      decisions[i] = signs(addresses[i] * frames);
    }
  }

  private static long signsOf32(byte[] bytes, int first) {
    return signsOf8(bytes, first)
        | signsOf8(bytes, first + 8) << 8
        | signsOf8(bytes, first + 16) << 16
        | signsOf8(bytes, first + 24) << 24;
  }

  private static long signsOf8(byte[] bytes, int first) {
    return (((long) EIGHT_BYTES.get(bytes, first) & SIGNS) * GATHER) >>> 56;
  }

  private long signs(int start) {
    int first = array.origin() + start;
    long word = 0;
    if (array.data() instanceof byte[] bytes) {
      for (int lane = 0; lane < frames; lane += Byte.SIZE) {
        word |= signsOf8(bytes, first + lane) << lane;
      }
    } else if (array.data() instanceof short[] shorts) {
      for (int lane = frames - 1; lane >= 0; lane--) {
        word = word << 1 | shorts[first + lane] >>> 31;
      }
    } else if (array.data() instanceof int[] ints) {
      for (int lane = frames - 1; lane >= 0; lane--) {
        word = word << 1 | ints[first + lane] >>> 31;
      }
    } else {
      double[] doubles = (double[]) array.data();
      for (int lane = 0; lane < frames; lane++) {
        // Adding zero turns -0, which decides 0, into +0.
        word |= Double.doubleToRawLongBits(doubles[first + lane] + 0.0) >>> 63 << lane;
      }
    }
    return word;
  }
}
