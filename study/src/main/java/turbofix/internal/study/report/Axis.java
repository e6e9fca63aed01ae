package turbofix.internal.study.report;

import java.util.List;

/** One direction of a grid: a setting's values, or a format's widths or fraction bits. */
public record Axis(String label, List<String> values) {
  public int size() {
    return values.size();
  }
}
