package turbofix.internal.model.simd;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.lanes.Index;
import turbofix.internal.model.lanes.Kernel;
import turbofix.internal.model.lanes.LaneArray;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.Loop;
import turbofix.internal.model.lanes.Value;

/** Gives a word for each of some addresses, with a 1 for each frame whose value is negative. */
final class Signs {
  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long SIGNS = 0x8080808080808080L;

  /** A product with this moves the signs of eight bytes into the top byte. */
  private static final long GATHER = 0x0002040810204081L;

  private static final int BLOCK = 256;

  private final SoftMemory.Place place;
  private final int frames;
  private final LaneArray bytes;

  /** Brings a block's values together as bytes, with many cache misses under way at once. */
  private final @Nullable Kernel collect;

  Signs(SoftMemory.Place place, int frames, int vectorBits) {
    this.place = place;
    this.frames = frames;
    LaneType type = place.bank().type();
    int lanes = Math.min(frames, vectorBits / type.bits());
    bytes = LaneArray.of(LaneType.BYTE, BLOCK * frames);
    collect = type == LaneType.DOUBLE || lanes < Long.BYTES ? null : collecting(new Loop(lanes));
  }

  private Kernel collecting(Loop loop) {
    Index start = Index.argument(0).plus(Index.counter()).in(place.starts());
    for (int lane = 0; lane < frames; lane += loop.lanes()) {
      Value value = loop.load(place.bank(), start.plus(lane));
      loop.store(
          bytes,
          Index.counter().times(frames).plus(lane),
          value.type() == LaneType.BYTE ? value : value.signMask());
    }
    return loop.compile();
  }

  void into(long[] words) {
    int[] starts = place.starts();
    if (collect == null) {
      for (int i = 0; i < starts.length; i++) {
        words[i] = 0;
        for (int lane = 0; lane < frames; lane++) {
          words[i] |= (long) place.bank().signBit(starts[i] + lane) << lane;
        }
      }
      return;
    }
    for (int first = 0; first < starts.length; first += BLOCK) {
      int count = Math.min(BLOCK, starts.length - first);
      collect.run(count, first, 0, 0);
      pack((byte[]) bytes.data(), words, first, count);
    }
  }

  private void pack(byte[] data, long[] words, int first, int count) {
    for (int i = 0; i < count; i++) {
      int at = bytes.origin() + i * frames;
      words[first + i] =
          switch (frames) {
            case 8 -> of8(data, at);
            case 16 -> of16(data, at);
            case 32 -> of32(data, at);
            default -> of32(data, at) | of32(data, at + 32) << 32;
          };
    }
  }

  private static long of32(byte[] data, int at) {
    return of16(data, at) | of16(data, at + 16) << 16;
  }

  private static long of16(byte[] data, int at) {
    return of8(data, at) | of8(data, at + 8) << 8;
  }

  private static long of8(byte[] data, int at) {
    return (((long) EIGHT_BYTES.get(data, at) & SIGNS) * GATHER) >>> 56;
  }
}
