package turbofix.internal.model.lanes;

import org.objectweb.asm.Type;

/** What each lane of a vector holds. */
public enum LaneType {
  BYTE(byte.class, Byte.SIZE, "Byte"),
  SHORT(short.class, Short.SIZE, "Short"),
  INT(int.class, Integer.SIZE, "Int"),
  LONG(long.class, Long.SIZE, "Long"),
  FLOAT(float.class, Float.SIZE, "Float"),
  DOUBLE(double.class, Double.SIZE, "Double");

  final Class<?> element;
  final String title;
  private final int bits;

  LaneType(Class<?> element, int bits, String title) {
    this.element = element;
    this.bits = bits;
    this.title = title;
  }

  public int bits() {
    return bits;
  }

  String arrayDescriptor() {
    return "[" + Type.getDescriptor(element);
  }

  /** Whether values of this type carry a proven range. */
  boolean isRanged() {
    return this == BYTE || this == SHORT || this == INT;
  }

  Range range() {
    return new Range(-1L << (bits - 1), ~(-1L << (bits - 1)));
  }

  boolean isFloating() {
    return this == FLOAT || this == DOUBLE;
  }

  /** The type of the same size on the other side: integer for floating, and the reverse. */
  LaneType twin() {
    return switch (this) {
      case INT -> FLOAT;
      case FLOAT -> INT;
      case LONG -> DOUBLE;
      case DOUBLE -> LONG;
      case BYTE, SHORT -> throw new IllegalStateException(this + " has no floating twin");
    };
  }
}
