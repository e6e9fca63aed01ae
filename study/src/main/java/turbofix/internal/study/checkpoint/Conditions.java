package turbofix.internal.study.checkpoint;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Whatever a run's counts depend on, by the names that the user knows.
 *
 * @param defaults the names of those values that stand at their default
 */
public record Conditions(Map<String, String> values, Set<String> defaults) {
  public static final String RELEASE = "turbofix";
  public static final String BUILD = "the build";

  public Conditions {
    values = CheckpointFile.abridged(values);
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
    return CheckpointFile.differences(then, now, "%s was %s and is now %s");
  }

  public boolean isOtherReleaseThan(Map<String, String> stored) {
    return !values.getOrDefault(RELEASE, "").equals(stored.getOrDefault(RELEASE, ""));
  }
}
