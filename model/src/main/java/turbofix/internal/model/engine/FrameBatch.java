package turbofix.internal.model.engine;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import turbofix.internal.model.channel.Channel;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.code.BitEncoder;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.Medium;

/**
 * The bits of up to 64 frames, sliced: bit i of a word belongs to the frame in lane i. They depend
 * on the link, the operating point and each frame's index, and on nothing else.
 */
public final class FrameBatch {
  public static final int MAX_FRAMES = Long.SIZE;

  private final Design design;
  private final long[] bits;

  /** Encoding 64 frames costs no more than encoding one, so batches in a row are drawn together. */
  private final long[] drawn;

  private int drawnFrames;

  /** Where this batch starts in those words. */
  private int drawnLane;

  private OperatingPoint point = new OperatingPoint(0, 0);
  private long firstFrame;
  private long stride = 1;
  private int count;
  private double[][] carried = {};

  public FrameBatch(Design design) {
    this.design = design;
    bits = new long[design.netlist().roles().size()];
    drawn = new long[bits.length];
  }

  /** Draws and encodes the frames from {@code first} on. Lanes beyond them hold zeros. */
  public void generate(OperatingPoint newPoint, long first, int frames) {
    generate(newPoint, first, 1, frames);
  }

  /** The same, with each lane's index a stride beyond that of the lane before. */
  public void generate(OperatingPoint newPoint, long first, long newStride, int frames) {
    if (frames < 1 || frames > MAX_FRAMES) {
      throw new IllegalArgumentException("a batch has 1 to 64 frames, not " + frames);
    }
    boolean goesOn = newPoint.equals(point) && newStride == stride && first == frame(count);
    int skipped = drawnLane + count;
    point = newPoint;
    firstFrame = first;
    stride = newStride;
    count = frames;
    carried = new double[0][];
    drawnLane = goesOn && skipped + frames <= drawnFrames ? skipped : 0;
    if (drawnLane == 0) {
      draw(goesOn ? MAX_FRAMES / frames * frames : frames);
    }
    long mask = -1L >>> (MAX_FRAMES - frames);
    for (int at = 0; at < bits.length; at++) {
      bits[at] = drawn[at] >>> drawnLane & mask;
    }
  }

  private void draw(int frames) {
    drawnFrames = frames;
    UniformRandomProvider[] sources = new UniformRandomProvider[frames];
    Arrays.setAll(sources, lane -> point.stream(frame(lane), OperatingPoint.Draw.DATA));
    int frame = design.link().scheme().frame();
    Medium.Source source = design.link().medium().source().orElse(null);
    if (source != null) {
      drawFrom(source, sources, new int[design.users() * frame]);
    }
    for (int user = 0; source == null && user < design.users(); user++) {
      drawData(sources, user * frame);
      design.link().crc().append(drawn, user * frame, frame);
    }
    encode(drawn);
  }

  /** Gives each lane's frame what the one before it has passed on. */
  public void inherit(double[]... byLane) {
    carried = byLane;
  }

  /** Those values, in the order of their inlets; none for a frame that opens its burst. */
  double[] inherited(int lane) {
    return lane < carried.length ? carried[lane] : new double[0];
  }

  /** Inverts one of a frame's data or CRC bits, and encodes the frame again. */
  public void flip(int number, int lane) {
    bits[number] ^= 1L << lane;
    encode(bits);
  }

  private void encode(long[] words) {
    for (BitEncoder encoder : design.netlist().allEncoders()) {
      encoder.encode(words);
    }
  }

  private void drawFrom(Medium.Source source, UniformRandomProvider[] streams, int[] data) {
    Arrays.fill(drawn, 0, data.length, 0);
    for (int lane = 0; lane < streams.length; lane++) {
      source.draw(streams[lane], data);
      for (int at = 0; at < data.length; at++) {
        drawn[at] |= (long) data[at] << lane;
      }
    }
  }

  /** Each frame takes its data 64 bits at a time, low bit first, from two 32-bit draws. */
  private void drawData(UniformRandomProvider[] sources, int start) {
    int dataBits = design.link().dataBits();
    long[] square = new long[Long.SIZE];
    for (int at = 0; at < dataBits; at += Long.SIZE) {
      Arrays.fill(square, 0);
      for (int lane = 0; lane < sources.length; lane++) {
        long low = Integer.toUnsignedLong(sources[lane].nextInt());
        square[lane] = low | (long) sources[lane].nextInt() << Integer.SIZE;
      }
      SlicedBits.transpose(square);
      System.arraycopy(square, 0, drawn, start + at, Math.min(Long.SIZE, dataBits - at));
    }
  }

  /** Writes one CDMA frame's matched-filter outputs, with the users of a step side by side. */
  public void receive(int lane, float[] received) {
    int[] sent = design.netlist().sent();
    float[] symbols = new float[sent.length];
    for (int i = 0; i < sent.length; i++) {
      symbols[i] = 1 - 2 * bit(sent[i], lane);
    }
    new Channel(design.trueChannel(point.ebn0Db())).transmit(point, frame(lane), symbols, received);
  }

  public int bit(int number, int lane) {
    return (int) (bits[number] >>> lane & 1);
  }

  /** The words themselves, by bit number, for reading only. */
  public long[] words() {
    return bits;
  }

  public OperatingPoint point() {
    return point;
  }

  public long firstFrame() {
    return firstFrame;
  }

  /** The index of a lane's frame. */
  public long frame(int lane) {
    return firstFrame + lane * stride;
  }

  public int count() {
    return count;
  }
}
