package turbofix.internal.study.checkpoint;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import turbofix.internal.study.Digest;

/**
 * Whatever a run's counts depend on, by the names that the user knows.
 *
 * @param defaults the names of those values that stand at their default
 */
public record Conditions(Map<String, String> values, Set<String> defaults) {
  public static final String RELEASE = "turbofix";
  public static final String BUILD = "the build";

  private static final int LONGEST_VALUE = 100;
  private static final int MOST_DIFFERENCES = 8;

  public Conditions {
    values = abridged(values);
  }

  public Conditions with(String name, String value) {
    Map<String, String> more = new LinkedHashMap<>(values);
    more.put(name, value);
    return new Conditions(more, defaults);
  }

  /**
   * Says why this is not the stored run; empty if it is. A later release has another build, and may
   * have more settings and options, whose defaults do what was done before them.
   */
  public List<String> changesSince(Map<String, String> stored) {
    Map<String, String> then = new LinkedHashMap<>(stored);
    Map<String, String> now = new LinkedHashMap<>(values);
    now.keySet().removeIf(name -> defaults.contains(name) && !then.containsKey(name));
    if (isOtherReleaseThan(stored)) {
      then.keySet().removeAll(Set.of(RELEASE, BUILD));
      now.keySet().removeAll(Set.of(RELEASE, BUILD));
    }
    return differences(then, now, "%s was %s and is now %s");
  }

  public boolean isOtherReleaseThan(Map<String, String> stored) {
    return !values.getOrDefault(RELEASE, "").equals(stored.getOrDefault(RELEASE, ""));
  }

  /** Says how two runs' conditions differ. {@code wording} takes a name and both its values. */
  public static List<String> differences(
      Map<String, String> one, Map<String, String> other, String wording) {
    return Stream.concat(one.keySet().stream(), other.keySet().stream())
        .distinct()
        .filter(name -> !Objects.equals(one.get(name), other.get(name)))
        .limit(MOST_DIFFERENCES)
        .map(
            it ->
                wording.formatted(
                    it, one.getOrDefault(it, "unset"), other.getOrDefault(it, "unset")))
        .toList();
  }

  /** A listed interleaver can take megabytes, so a long value gives way to its digest. */
  public static Map<String, String> abridged(Map<String, String> run) {
    Map<String, String> shorter = new LinkedHashMap<>(run);
    shorter.replaceAll(
        (name, value) ->
            value.length() <= LONGEST_VALUE ? value : "a long value (" + Digest.of(value) + ")");
    return shorter;
  }
}
