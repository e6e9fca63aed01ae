package turbofix.internal.files.vcd;

import java.util.List;

/** The values that some signals of a waveform hold in each word, from their lowest bits up. */
public final class Tap {
  private final VcdReader reader;
  private final List<Net.Bit[]> lanes;
  private final boolean signed;
  private long word;
  private int lane;
  private long value;
  private boolean unknown;

  Tap(VcdReader reader, List<Net.Bit[]> lanes, boolean signed) {
    this.reader = reader;
    this.lanes = lanes;
    this.signed = signed;
    lane = lanes.size() - 1;
  }

  /** Moves to the next value of the reader's present word, if there is one. */
  public boolean next() {
    if (word != reader.words()) {
      word = reader.words();
      lane = 0;
    } else if (lane + 1 < lanes.size()) {
      lane++;
    } else {
      return false;
    }
    Net.Bit[] bits = lanes.get(lane);
    int levels = 0;
    value = 0;
    for (int offset = 0; offset < bits.length; offset++) {
      byte level = bits[offset].before();
      levels |= level;
      value |= (level & 1L) << offset;
    }
    int spare = signed ? Long.SIZE - bits.length : 0;
    value = value << spare >> spare;
    unknown = reader.isHandshakeUnknown() || (levels & Net.UNKNOWN) != 0;
    return true;
  }

  /** The stored integer, with a sign if its format has one. */
  public long value() {
    return value;
  }

  public int width() {
    return lanes.get(lane).length;
  }

  /** How many values each word holds. */
  public int valuesInWord() {
    return lanes.size();
  }

  /** Whether a bit is X or Z, or it is unknown whether there is a word at all. */
  public boolean isUnknown() {
    return unknown;
  }
}
