package turbofix.internal.codegen.view;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import turbofix.internal.codegen.arithmetic.Bits;
import turbofix.internal.fixedpoint.Format;

/**
 * What a block takes and gives at each step. Verilog ports, C arguments and vector files all follow
 * it.
 *
 * @param steps the words of a full frame
 * @param users how many users {@code tuser} can name
 * @param flag the meaning of bit 0 of {@code tuser}; empty for a block with no {@code tuser}
 * @param tail the output words that a frame has beyond its input words
 */
public record Ports(
    List<Field> inputs, List<Field> outputs, int steps, int users, String flag, int tail) {
  public static final String TUSER_RULE =
      "Hold `tuser` through a frame; it comes out with that frame.";

  public static final String FULL_FRAMES =
      "Every frame is a full one, and `s_axis_tlast` is ignored.";

  public Ports(List<Field> inputs, List<Field> outputs, int steps, int users, String flag) {
    this(inputs, outputs, steps, users, flag, 0);
  }

  /** Packs the fields of one word from bit 0 up. */
  public static final class Word {
    private final List<Field> fields = new ArrayList<>();

    /** Its flags are a {@link Field}'s. */
    public Word add(String name, Format format, int count, boolean perFrame, boolean odd) {
      fields.add(new Field(name, format, count, bits(fields), perFrame, odd));
      return this;
    }

    /** Adds values about bits, which change sign with the LLRs if they have one. */
    public Word add(String name, Format format, int count) {
      return add(name, format, count, false, format.signed());
    }

    public Word addPerFrame(String name, Format format, int count) {
      return add(name, format, count, true, false);
    }

    public List<Field> fields() {
      return List.copyOf(fields);
    }
  }

  static int bits(List<Field> fields) {
    return fields.stream().mapToInt(Field::bits).sum();
  }

  public int inputBits() {
    return bits(inputs);
  }

  public int outputBits() {
    return bits(outputs);
  }

  /** The inputs, then the outputs. */
  public List<Field> fields() {
    return Stream.concat(inputs.stream(), outputs.stream()).toList();
  }

  public Field field(String name) {
    return fields().stream().filter(it -> it.name().equals(name)).findFirst().orElseThrow();
  }

  public boolean mixesOutputSigns() {
    return outputs.stream().map(it -> it.format().signed()).distinct().count() > 1;
  }

  public boolean hasTuser() {
    return !flag.isEmpty();
  }

  List<Field> tuser() {
    Word word = new Word().add(flag, Format.unsigned(1, 0), 1);
    return hasTuser() ? word.add("user", Format.unsigned(userBits(), 0), 1).fields() : List.of();
  }

  public int userBits() {
    return Bits.toIndex(users);
  }

  public int tuserBits() {
    return userBits() + 1;
  }

  /** The bits of a counter of a frame's steps. */
  public int stepBits() {
    return Bits.toIndex(steps);
  }
}
