package turbofix.internal.testbench.boundaries;

import java.util.List;
import java.util.stream.Stream;
import turbofix.internal.fixedpoint.Overflow;

/** Values at or about one end of a format: side 1 is the upper, and -1 the lower. */
record Limit(Place place, int side) implements Boundary {
  /** The share of a limit beyond which {@link Place#OUTER_HALF} begins. */
  static final double OUTER = 0.75;

  enum Place {
    BEYOND("beyond the %s limit"),
    FIRST_BEYOND("first beyond the %s limit"),
    /** The same value, where hardware could take a format for a symmetric one. */
    FIRST_CLIPPED("first clipped at the %s limit"),
    AT("at the %s limit"),
    LAST_WITHIN("last before the %s limit"),
    /** Hardware that saturates one bit too soon clips these. */
    OUTER_HALF("in the %s quarter of the range");

    private final String words;

    Place(String words) {
      this.words = words;
    }
  }

  static List<Limit> allOn(int side, Overflow overflow) {
    return Stream.of(Place.values())
        .filter(it -> it != Place.FIRST_CLIPPED || (side < 0 && overflow == Overflow.SATURATE))
        .map(place -> new Limit(place, side))
        .toList();
  }

  @Override
  public String name() {
    return place.words.replace("%s", side > 0 ? "upper" : "lower");
  }

  @Override
  public boolean isListed() {
    return place != Place.OUTER_HALF && place != Place.FIRST_CLIPPED;
  }

  @Override
  public double distance(Value value) {
    double aim = aim(value);
    return value.rounded == aim ? 0 : Math.abs(value.exact - aim);
  }

  @Override
  public long stepsInto(Value value, long slope) {
    return Math.round((aim(value) - value.exact) * Value.step(value.dropped) / slope);
  }

  /** The nearest rounded value of the class. */
  private double aim(Value value) {
    // A cast that appends zeros gives only every so many codes.
    double stride = value.dropped >= 0 ? 1 : Value.step(-value.dropped);
    double last = Math.floor(side * value.limit(side) / stride) * stride;
    double reached = side * value.rounded;
    return side
        * switch (place) {
          case BEYOND -> Math.max(reached, last + stride);
          case FIRST_BEYOND, FIRST_CLIPPED -> last + stride;
          case AT -> last;
          case LAST_WITHIN -> last - stride;
          case OUTER_HALF -> Math.max(reached, Math.floor(last * OUTER) + 1);
        };
  }

  @Override
  public long wrong(Value value) {
    long limit = value.limit(side);
    boolean wraps = value.format.overflow() == Overflow.WRAP;
    return switch (place) {
      case BEYOND -> wraps ? limit : limit - side;
      case FIRST_BEYOND ->
          wraps ? limit : value.format.with(Overflow.WRAP).fit((long) value.rounded);
      case AT, FIRST_CLIPPED -> value.stored - side;
      case LAST_WITHIN -> limit;
      case OUTER_HALF -> limit / 2;
    };
  }
}
