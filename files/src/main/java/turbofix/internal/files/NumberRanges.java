package turbofix.internal.files;

import java.util.ArrayList;
import java.util.List;

/** Shortens a list of whole numbers for a message. */
public final class NumberRanges {
  private NumberRanges() {}

  /** Gives "0-2" and "5" for 0, 1, 2 and 5. */
  public static List<String> of(List<Integer> ascending) {
    List<String> ranges = new ArrayList<>();
    int start = 0;
    for (int i = 0; i < ascending.size(); i++) {
      if (i + 1 == ascending.size() || ascending.get(i + 1) > ascending.get(i) + 1) {
        ranges.add(ascending.get(start) + (i > start ? "-" + ascending.get(i) : ""));
        start = i + 1;
      }
    }
    return ranges;
  }
}
