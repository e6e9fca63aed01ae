package turbofix.internal.files.numbers;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * When a waveform or a table holds a word. A name that starts with {@code !} is inverted, which
 * makes a clock's falling edge count.
 *
 * @param clock null if the user has named none
 * @param conditions such as valid and ready: all must be high
 */
public record Sampling(@Nullable String clock, List<String> conditions) {
  public static final Sampling ALWAYS = new Sampling(null, List.of());

  /** Stands for the clock of a waveform in which each time unit is a sample. */
  public static final String NO_CLOCK = "none";

  public static boolean isInverted(String name) {
    return name.startsWith("!");
  }

  public static String signal(String name) {
    return isInverted(name) ? name.substring(1) : name;
  }

  /** The conditions' names, without their {@code !}. */
  public List<String> signals() {
    return conditions.stream().map(Sampling::signal).toList();
  }
}
