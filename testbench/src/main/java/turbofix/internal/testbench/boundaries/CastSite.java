package turbofix.internal.testbench.boundaries;

import java.util.ArrayList;
import java.util.List;
import turbofix.internal.fixedpoint.Event;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.fixedpoint.SignalSpec;

/** The cast into one signal. Its goals follow from the signal's row in its block's table. */
final class CastSite extends Site {
  private static final int[] SIDES = {1, -1};

  /** In steps: a value may round up to a limit's class from below. */
  private static final int MARGIN = 2;

  private final SignalSpec signal;
  private boolean rounds;

  /** Most values lie between these, and meet no {@link Limit}. */
  private final double innerLow;

  private final double innerHigh;
  private final List<Goal> awayFromLimits = new ArrayList<>();

  /** For the positive side, then the negative: the size that no value has had yet. */
  private final double[] unseen = {2, 2};

  CastSite(String name, SignalSpec signal) {
    super(name);
    this.signal = signal;
    innerLow =
        overflows(-1) ? Limit.OUTER * signal.format().min() + MARGIN : Double.NEGATIVE_INFINITY;
    innerHigh =
        overflows(1) ? Limit.OUTER * signal.format().max() - MARGIN : Double.POSITIVE_INFINITY;
    for (int side : SIDES) {
      if (!overflows(side) || isDifference()) {
        continue;
      }
      if (signal.modular()) {
        add(new Limit(Limit.Place.BEYOND, side));
      } else if (signal.role() == SignalSpec.Role.INPUT) {
        add(new Limit(Limit.Place.FIRST_BEYOND, side));
        add(new Limit(Limit.Place.AT, side));
      } else {
        Limit.allOn(side, signal.format().overflow()).forEach(this::add);
      }
    }
  }

  private boolean overflows(int side) {
    Format format = signal.format();
    return format.overflow() == Overflow.WRAP
        ? signal.allows(Event.WRAPPED) && (side > 0 || format.signed())
        : signal.allows(side > 0 ? Event.SATURATED_HIGH : Event.SATURATED_LOW);
  }

  @Override
  List<Goal> see(Value value) {
    if (!rounds && value.dropped > 0 && value.dropped <= Tie.MOST_DROPPED) {
      rounds = true;
      for (int side : SIDES) {
        if (signal.allows(side > 0 ? Event.POSITIVE_TIE : Event.NEGATIVE_TIE)) {
          Tie.allOn(side, signal.format().rounding()).forEach(this::add);
        }
      }
      setLimitsApart();
    }
    int index = value.exact < 0 ? 1 : 0;
    if (Math.abs(value.exact) >= unseen[index] && isChosen()) {
      aimHigher(index, Math.scalb(1.0, Math.getExponent(value.exact)));
    }
    boolean isInside = value.exact < innerHigh && value.exact > innerLow;
    return isInside && value.dropped >= 0 ? awayFromLimits : goals;
  }

  /** It is stored as it is, and only its size is of interest. */
  private boolean isDifference() {
    return signal.allows(Event.COMPARE_TIE);
  }

  /** Whether a designer could make it too narrow. An index, say, always fits. */
  private boolean isChosen() {
    return isDifference() || (signal.setting() != null && !signal.modular());
  }

  /** Only the widest values matter: those of this octave, and any that a search can add. */
  private void aimHigher(int index, double size) {
    int side = SIDES[index];
    unseen[index] = 2 * size;
    goals.removeIf(
        it ->
            it.boundary instanceof Octave old
                && old.side() == side
                && (old.size() < size / 2 || (old.size() < size && it.reachedBy == null)));
    List<Octave> octaves =
        new ArrayList<>(List.of(new Octave(size, side, false), new Octave(2 * size, side, false)));
    // Where the format's own limit cannot be met, a lower one can.
    if (!overflows(side) && !isDifference()) {
      octaves.add(new Octave(size, side, true));
    }
    for (Octave octave : octaves) {
      if (goals.stream().noneMatch(it -> it.boundary.equals(octave))) {
        add(octave);
      }
    }
    setLimitsApart();
  }

  private void setLimitsApart() {
    awayFromLimits.clear();
    goals.stream().filter(it -> !(it.boundary instanceof Limit)).forEach(awayFromLimits::add);
  }

  @Override
  int priority() {
    return signal.role() == SignalSpec.Role.OUTPUT ? 0 : 1;
  }

  /** An unsigned value may be a divisor, so it never turns to zero. */
  @Override
  long admit(Value value, long wrong) {
    Format format = signal.format();
    long least = format.signed() ? -format.max() - 1 : Math.min(1, value.stored);
    return Math.max(least, Math.min(format.max(), wrong));
  }
}
