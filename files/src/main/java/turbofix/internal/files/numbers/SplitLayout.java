package turbofix.internal.files.numbers;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives each field of another layout as several values. */
abstract class SplitLayout extends Layout {
  private final Layout whole;
  private int count;
  private int taken;

  SplitLayout(Layout whole) {
    super(whole.fields);
    this.whole = whole;
    header = whole.header;
  }

  /** Takes the present field apart, and returns the number of its values. */
  abstract int split();

  /** Spells one of those values. */
  abstract String part(int index, int parts);

  @Override
  boolean next() {
    if (taken == count) {
      fields.standIn(null);
      if (!whole.next()) {
        return false;
      }
      count = split();
      taken = 0;
    }
    fields.standIn(part(taken++, count));
    return true;
  }

  @Override
  @Nullable Radix radix() {
    return whole.radix();
  }

  @Override
  int width() {
    return whole.width();
  }

  @Override
  List<String> notes() {
    return whole.notes();
  }
}
