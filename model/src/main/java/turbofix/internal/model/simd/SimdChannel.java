package turbofix.internal.model.simd;

import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.channel.Channel;
import turbofix.internal.model.channel.Fading;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.lanes.Index;
import turbofix.internal.model.lanes.Kernel;
import turbofix.internal.model.lanes.LaneArray;
import turbofix.internal.model.lanes.LaneOverflow;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.Loop;
import turbofix.internal.model.lanes.Value;
import turbofix.internal.model.receiver.Design;

/** {@link Channel} for one frame in each lane, operation for operation, into the soft memory. */
final class SimdChannel {
  /** Even, since noise comes in pairs. */
  private static final int BLOCK_VALUES = 128;

  /** Turns matched-filter outputs into the receiver's input, given each user's gain. */
  interface Scaling {
    Value apply(Value received, Value gain);
  }

  private final Design design;
  private final SoftMemory memory;
  private final int lanes;
  private final int users;
  private final int blockSteps;
  private final SimdNoise noise;
  private final @Nullable SimdNoise fading;

  /** For each filter and user, the signal's gain and then the noise's. */
  private final LaneArray mixing;

  private final LaneArray gains;
  private final Kernel receive;

  /** Throws {@link LaneOverflow} if the scaling cannot be done exactly. */
  SimdChannel(
      Design design, SoftMemory memory, int vectorLanes, LaneType gainType, Scaling scaling) {
    this.design = design;
    this.memory = memory;
    lanes = Math.min(memory.frames(), 2 * vectorLanes);
    users = design.users();
    blockSteps = BLOCK_VALUES / users / 2 * 2;
    noise = new SimdNoise(lanes, vectorLanes, BLOCK_VALUES);
    boolean fades = design.link().medium().realChannel().fading() == Fading.RAYLEIGH;
    fading = fades ? new SimdNoise(lanes, vectorLanes, 2 * BLOCK_VALUES) : null;
    mixing = LaneArray.of(LaneType.FLOAT, 2 * users * users);
    gains = LaneArray.of(gainType, users);

    // The arguments are the block's first position, the first lane, and the filter.
    Loop loop = new Loop(lanes, vectorLanes);
    Index filter = Index.argument(2);
    Index position = Index.argument(0).plus(Index.counter().times(users)).plus(filter);
    Value input = scaling.apply(received(loop, filter), loop.broadcast(gains, filter));
    memory.store(design.netlist().input(), position, Index.argument(1), input);
    receive = loop.compile();
  }

  private Value received(Loop loop, Index filter) {
    Value sum = loop.constant(LaneType.FLOAT, 0);
    for (int j = 0; j < users; j++) {
      Index position = Index.counter().times(users).plus(j);
      Index entry = filter.times(2 * users).plus(2 * j);
      Index bit = Index.argument(0).plus(position).in(design.netlist().sent());
      Value sign = SentBits.inSigns(loop, bit, Index.argument(1)).and(Integer.MIN_VALUE);
      Value signal = loop.broadcast(mixing, entry).reinterpret().xor(sign).reinterpret();
      Value disturbance = loop.broadcast(mixing, entry.plus(1)).times(noise.load(loop, position));
      if (fading != null) {
        Value real = fading.load(loop, Index.counter().times(2));
        Value imaginary = fading.load(loop, Index.counter().times(2).plus(1));
        Value gain = real.times(real).plus(imaginary.times(imaginary)).times(0.5).sqrt();
        return gain.times(gain.times(signal).plus(disturbance));
      }
      sum = sum.plus(signal.plus(disturbance));
    }
    return sum;
  }

  /** Fills the receiver's input. Lanes past the batch get later frames' noise on zero bits. */
  void receive(FrameBatch frames, IntToDoubleFunction gainOfUser) {
    Channel channel = new Channel(design.trueChannel(frames.point().ebn0Db()));
    for (int k = 0; k < users; k++) {
      gains.set(k, gainOfUser.applyAsDouble(k));
      for (int j = 0; j < users; j++) {
        mixing.set(2 * (k * users + j), channel.signalGain(k, j));
        mixing.set(2 * (k * users + j) + 1, channel.noiseGain(k, j));
      }
    }
    for (int lane = 0; lane < Math.min(frames.count(), memory.frames()); lane += lanes) {
      noise.start(frames, lane, OperatingPoint.Draw.NOISE);
      if (fading != null) {
        fading.start(frames, lane, OperatingPoint.Draw.FADING);
      }
      receiveLanes(SentBits.bind(receive, frames.words()), lane);
    }
  }

  private void receiveLanes(Kernel kernel, int lane) {
    int[] sent = design.netlist().sent();
    for (int start = 0; start < sent.length; start += blockSteps * users) {
      int count = Math.min(blockSteps * users, sent.length - start);
      noise.draw(count);
      if (fading != null) {
        fading.draw(2 * count);
      }
      for (int filter = 0; filter < users; filter++) {
        kernel.run(count / users, start, lane, filter);
      }
    }
  }
}
