package turbofix.internal.fixedpoint;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TapTest {
  private final List<Sample> seen = new ArrayList<>();

  @Test
  void reportsTheExactValueAndWhatHappenedToIt() {
    Tap tap = new Tap(Format.signed(4, 1), seen::add, null).at(7);
    tap.cast(5, 2);
    tap.cast(-5, 2);
    tap.cast(29, 3);
    tap.cast(15, 2);
    tap.fit(-8);
    tap.at(8).cast(3, -1);
    int high = Event.SATURATED_HIGH.bit();
    assertEquals(
        List.of(
            new Sample(7, 0, 3, 1.25, Event.POSITIVE_TIE.bit()),
            new Sample(7, 1, -3, -1.25, Event.NEGATIVE_TIE.bit()),
            new Sample(7, 2, 7, 3.625, 0),
            new Sample(7, 3, 7, 3.75, high | Event.POSITIVE_TIE.bit()),
            new Sample(7, 4, -7, -4, Event.SATURATED_LOW.bit()),
            new Sample(8, 0, 7, 6, high)),
        seen);
  }

  @Test
  void aComparisonReportsItsWrappedDifference() {
    Tap tap = new Tap(Format.signed(4, 0).with(Overflow.WRAP), seen::add, null);
    tap.compare(13);
    tap.compare(0);
    assertEquals(
        List.of(
            new Sample(0, 0, -3, -3, Event.WRAPPED.bit()),
            new Sample(0, 1, 0, 0, Event.COMPARE_TIE.bit())),
        seen);
  }

  @Test
  void realAndStoredValuesGiveTheSameReport() {
    for (Rounding rounding : Rounding.values()) {
      for (Overflow overflow : Overflow.values()) {
        Tap tap = new Tap(new Format(true, 4, 1, rounding, overflow), seen::add, null);
        for (int raw = -80; raw <= 80; raw++) {
          seen.clear();
          assertEquals(tap.format().cast(raw, 4), tap.at(0).cast(raw, 4));
          tap.at(0).quantize(raw / 16.0);
          assertEquals(seen.get(0), seen.get(1));
        }
      }
    }
  }
}
