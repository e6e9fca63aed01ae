package turbofix.internal.study.optimize;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Rounding;
import turbofix.internal.language.DesignFile;
import turbofix.internal.language.LoadedDesign;

/** Searches a made-up loss, whose best design can be found by trying all. */
class DescentTest {
  private static final String MATRIX = "detector.matrix";
  private static final String RESIDUAL = "detector.residual";
  private static final LoadedDesign START =
      DesignFile.parse(
          "two",
          "system { receiver = turbo-mud; users = 2; frame = 1 }\ncode { feedback = 3; forward = 2 }",
          List.of());

  private final Space space = spaceOf(START);

  /** The matrix needs 3 integer bits. The residual needs 4, and 5 to be free of a floor. */
  private static final class MadeUpScreen implements Screen {
    @Override
    public Reading read(LoadedDesign design, DoublePredicate goOn) {
      Map<String, Format> formats = SignalFormats.of(design);
      double db = loss(formats.get(MATRIX), 3, 0.5) + loss(formats.get(RESIDUAL), 4, 4);
      return new Reading(db, db, goOn.test(db), 1, 0);
    }

    @Override
    public double floorRatio(LoadedDesign design) {
      return integerBits(SignalFormats.of(design).get(RESIDUAL)) < 5 ? 10 : 0;
    }

    private static double loss(Format format, int integerBits, double weight) {
      return weight * Math.pow(4, -format.fraction())
          + Math.max(0, integerBits - integerBits(format))
          + (format.rounding() == Rounding.HALF_AWAY ? 0 : 1);
    }

    private static int integerBits(Format format) {
      return format.width() - format.fraction();
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.001, 0.03, 0.1})
  void itComesCloseToTheCheapestDesignFromAboveOrBelow(double aimDb) {
    Trials trials = new Trials(space, MadeUpScreen::new, false, number -> {});
    Descent descent =
        new Descent(space, trials, trials.screen(space.start()), aimDb, () -> false, task -> {});

    descent.trade(aimDb);
    descent.restart(trials.cheapestWithin(aimDb).orElseThrow(), false);
    descent.fill(aimDb);

    List<Map<String, String>> all = new ArrayList<>();
    for (int matrix = 1; matrix <= 8; matrix++) {
      for (int residual = 2; residual <= 8; residual++) {
        all.add(
            Map.of(MATRIX, format(3 + matrix, matrix), RESIDUAL, format(5 + residual, residual)));
      }
    }
    Trial found = trials.cheapestWithin(aimDb).orElseThrow();
    // A local search can miss a design that lies several moves away, but not by much.
    assertThat((double) found.size() / cheapestOf(all, aimDb)).isBetween(1.0, 1.005);
    assertThat(found.candidate.changes()).containsOnlyKeys(MATRIX, RESIDUAL);
  }

  /** With no code, the search meets a design of one width before it looks for any. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void oneWidthIsTheLeastThatAnyBinaryPointsAllow(boolean coded) {
    String uncoded = "system { receiver = uncoded; users = 2; frame = 4 }";
    Space space = spaceOf(coded ? START : DesignFile.parse("two", uncoded, List.of()));
    Trials trials = new Trials(space, MadeUpScreen::new, true, number -> {});
    Descent descent =
        new Descent(space, trials, trials.screen(space.start()), 0.1, () -> false, task -> {});

    new UniformSearch(space, trials, descent, 0.1).run();

    // The residual needs 3 fraction bits, as 4 / 4^3 is within 0.1 and 4 / 4^2 is not.
    Trial found = trials.cheapestWithin(0.1).orElseThrow();
    assertThat(space.formats(space.load(found.candidate)).values())
        .extracting(Format::width)
        .containsExactly(5 + 3, 5 + 3);
  }

  @Test
  void aFloorInOneWidthIsMendedByTheFewestBitsOnEverySignal() {
    Candidate narrow =
        space.apply(START, Map.of(MATRIX, format(7, 4), RESIDUAL, format(7, 4))).orElseThrow();

    Candidate mended =
        UniformSearch.widened(space, narrow, it -> new MadeUpScreen().floorRatio(it) < 1)
            .orElseThrow();

    assertThat(mended.commonWidth()).isEqualTo(5 + 4);
    assertThat(UniformSearch.widened(space, narrow, it -> false)).isEmpty();
  }

  @Test
  void noTrialFollowsTheEnd() {
    Trials trials = new Trials(space, MadeUpScreen::new, false, number -> {});
    Trial start = trials.screen(space.start());

    new Descent(space, trials, start, 0.1, () -> trials.count() >= 3, task -> {}).trade(0.1);

    assertThat(trials.count()).isEqualTo(3);
  }

  @Test
  void aMissedFloorIsLeftByHalvesUntilTheGivenDesignIsReached() {
    Trials trials = new Trials(space, MadeUpScreen::new, false, number -> {});
    Trial given = trials.screen(space.start());
    new Descent(space, trials, given, 0.1, () -> false, task -> {}).trade(0.1);
    Trial failed = trials.cheapestWithin(0.1).orElseThrow();
    failed.floorRatio = 2.0;

    double halfway = Math.sqrt((double) failed.size() * (double) given.size());
    assertThat((double) trials.cheapestWithin(0.1).orElseThrow().size()).isLessThan(halfway);
    assertThat((double) trials.retreatFrom(failed, 0.1).orElseThrow().size())
        .isBetween(halfway, (double) given.size());
    assertThat(trials.retreatFrom(failed, -1)).contains(given);
  }

  private long cheapestOf(List<Map<String, String>> designs, double aimDb) {
    return designs.stream()
        .map(changes -> space.apply(START, changes).orElseThrow())
        .filter(it -> new MadeUpScreen().read(space.load(it), db -> true).db() <= aimDb)
        .mapToLong(it -> it.area().total())
        .min()
        .orElseThrow();
  }

  private static String format(int width, int fraction) {
    return "s(%s,%s) saturate".formatted(width, fraction);
  }

  private static Space spaceOf(LoadedDesign start) {
    List<String> pinned = new ArrayList<>(start.settings().keySet());
    pinned.removeAll(List.of(MATRIX, RESIDUAL));
    return new Space(start, new Pins(start, pinned), Cost.GATES);
  }
}
