package turbofix.internal.study.optimize;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.language.LoadedDesign;

/**
 * Finds which of a design's changes make a floor. It starts again from the given design, and takes
 * each change, or the nearest wider format, that leaves the floor away.
 */
final class FloorRepair {
  private static final int MOST_EXTRA_BITS = 3;

  private final Space space;
  private final Candidate faulty;
  private final Predicate<LoadedDesign> isSound;
  private final Map<String, Format> narrow;
  private final Map<String, Format> wide;
  private Candidate kept;

  private FloorRepair(Space space, Candidate faulty, Predicate<LoadedDesign> isSound) {
    this.space = space;
    this.faulty = faulty;
    this.isSound = isSound;
    kept = space.start();
    narrow = space.signals(space.load(faulty));
    wide = space.signals(space.load(kept));
  }

  /** The given design must be sound. */
  static Candidate of(Space space, Candidate faulty, Predicate<LoadedDesign> isSound) {
    return new FloorRepair(space, faulty, isSound).run();
  }

  private Candidate run() {
    List<String> open = new ArrayList<>(faulty.changes().keySet());
    LoadedDesign given = space.load(kept);
    Map<String, Double> savings = new HashMap<>();
    for (String setting : open) {
      savings.put(
          setting,
          space.apply(given, Map.of(setting, valueOf(setting))).map(kept::savingOf).orElse(0.0));
    }
    open.sort(Comparator.comparing(savings::get, Comparator.reverseOrder()));
    // Some changes are legal, or harmless, only once another has been made.
    open.removeIf(this::take);
    open.forEach(this::take);
    return kept;
  }

  private boolean take(String setting) {
    LoadedDesign design = space.load(kept);
    Optional<Candidate> next =
        compromises(setting).stream()
            .flatMap(value -> space.apply(design, Map.of(setting, value)).stream())
            .filter(it -> isSound.test(space.load(it)))
            .findFirst();
    next.ifPresent(it -> kept = it);
    return next.isPresent();
  }

  /** The faulty design's value, then formats with ever more bits, up to the given width. */
  private List<String> compromises(String setting) {
    List<String> values = new ArrayList<>(List.of(valueOf(setting)));
    Format format = narrow.get(setting);
    Format limit = wide.get(setting);
    if (format != null && limit != null) {
      int most = Math.min(MOST_EXTRA_BITS, limit.width() - format.width() - 1);
      for (int extra = 1; extra <= most; extra++) {
        for (int fractionBits = 0; fractionBits <= extra; fractionBits++) {
          values.add(SignalFormats.resized(format, extra - fractionBits, fractionBits));
        }
      }
    }
    return values;
  }

  private String valueOf(String setting) {
    return Objects.requireNonNull(faulty.changes().get(setting));
  }
}
