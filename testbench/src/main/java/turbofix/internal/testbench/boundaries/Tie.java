package turbofix.internal.testbench.boundaries;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import turbofix.internal.fixedpoint.Rounding;

/** Values of one sign at or beside the point where a rounding changes its mind. */
record Tie(Place place, int side) implements Boundary {
  /** With more bits dropped than this, no search would meet a tie. */
  static final int MOST_DROPPED = 60;

  enum Place {
    HALFWAY("tie"),
    /** Rounding to even differs from any other rule at one of these two alone. */
    ABOVE_EVEN("tie above an even code"),
    ABOVE_ODD("tie above an odd code"),
    LAST_DOWN("value that only just rounds down"),
    FIRST_UP("value that only just rounds up");

    private final String words;

    Place(String words) {
      this.words = words;
    }
  }

  static List<Tie> allOn(int side, Rounding rounding) {
    List<Place> places = new ArrayList<>(List.of(Place.values()));
    if (rounding == Rounding.FLOOR || rounding == Rounding.TOWARD_ZERO) {
      places.removeAll(List.of(Place.ABOVE_EVEN, Place.ABOVE_ODD));
    } else if (rounding != Rounding.HALF_EVEN) {
      // The tie itself is the nearest value on one side.
      boolean goesUp = 2 * rounding.shiftRight(side, 1) > side;
      places.remove(goesUp ? Place.FIRST_UP : Place.LAST_DOWN);
    }
    return places.stream().map(place -> new Tie(place, side)).toList();
  }

  @Override
  public String name() {
    return (side > 0 ? "positive " : "negative ") + place.words;
  }

  @Override
  public boolean isListed() {
    return place == Place.HALFWAY;
  }

  @Override
  public double distance(Value value) {
    if (value.dropped <= 0 || value.dropped > MOST_DROPPED) {
      return Double.POSITIVE_INFINITY;
    }
    double size = side * value.exact;
    double room = side * value.limit(side);
    if (size <= 0 || size >= room) {
      return 2 + Math.max(-size, size - room);
    }
    long lack = lack(value);
    return (double) Math.min(lack, period(value) - lack) * Value.step(-value.dropped);
  }

  /** Solves {@code steps * slope = lack}, modulo the period. */
  @Override
  public long stepsInto(Value value, long slope) {
    if (value.dropped <= 0 || value.dropped > MOST_DROPPED) {
      return 0;
    }
    long common = Long.lowestOneBit(slope | period(value));
    long period = period(value) / common;
    if (lack(value) % common != 0) {
      return 0;
    }
    long inverse =
        BigInteger.valueOf(slope / common).modInverse(BigInteger.valueOf(period)).longValue();
    long steps = (lack(value) / common * inverse) & (period - 1);
    return steps > period / 2 ? steps - period : steps;
  }

  /** The class repeats after so much. */
  private long period(Value value) {
    return (place == Place.ABOVE_EVEN || place == Place.ABOVE_ODD ? 2L : 1L) << value.dropped;
  }

  /** How far the next larger value of the class is. */
  private long lack(Value value) {
    return (droppedBits(value.format.rounding(), 1L << value.dropped) - value.raw)
        & (period(value) - 1);
  }

  private long droppedBits(Rounding rounding, long step) {
    long half = step / 2;
    boolean floors = rounding == Rounding.FLOOR || (rounding == Rounding.TOWARD_ZERO && side > 0);
    boolean ceils = rounding == Rounding.TOWARD_ZERO && side < 0;
    return switch (place) {
      case HALFWAY, ABOVE_EVEN -> half;
      case ABOVE_ODD -> step + half;
      case LAST_DOWN -> floors ? step - 1 : ceils ? 0 : half - 1;
      case FIRST_UP -> floors ? 0 : ceils ? 1 : half + 1;
    };
  }

  @Override
  public long wrong(Value value) {
    return switch (place) {
      case LAST_DOWN -> value.stored + 1;
      case FIRST_UP -> value.stored - 1;
      default -> value.stored + (value.rounded > value.exact ? -1 : 1);
    };
  }
}
