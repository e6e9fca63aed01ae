package turbofix.internal.model.netlist;

import java.util.List;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Format;

/**
 * Soft values, each at an address of its own. Patterns count in its positions, among which a
 * punctured bit leaves a gap.
 */
public final class Signal {
  private final String name;
  private final Format format;
  private final List<Signal> family;
  private final int copy;
  private final Pattern places;
  private final int[] addressAt;

  /** It is next in the family of signals that have its name. */
  Signal(String name, Format format, List<Signal> family, Pattern places, int firstAddress) {
    this.name = name;
    this.format = format;
    this.family = family;
    copy = family.size();
    this.places = places;
    int size = 0;
    for (int i = 0; i < places.length(); i++) {
      size = Math.max(size, places.at(i) + 1);
    }
    addressAt = new int[size];
    for (int i = 0; i < places.length(); i++) {
      addressAt[places.at(i)] = firstAddress + i;
    }
  }

  /** Each user's copy of a signal has the same. */
  public String name() {
    return name;
  }

  /** Which of those it is. */
  public int copy() {
    return copy;
  }

  public int copies() {
    return family.size();
  }

  public Format format() {
    return format;
  }

  /** The number of its positions. */
  public int size() {
    return addressAt.length;
  }

  int address(int position) {
    return addressAt[position];
  }

  /** All its values, in their own order. */
  public Port whole() {
    return read(null, places.length());
  }

  /** Reads its values in their own order or interleaved, then zeros up to a length. */
  public Port read(@Nullable Shuffle shuffle, int length) {
    return Port.reading(List.of(new Strand(this, shuffle, places)), length);
  }

  /** Writes them in the same way, and drops the rest. */
  public Port write(@Nullable Shuffle shuffle, int length) {
    return Port.writing(List.of(new Strand(this, shuffle, places)), length);
  }

  /** Reads the positions of a pattern, then zeros up to a length. */
  public Port readAt(Pattern pattern, int length) {
    return Port.reading(List.of(new Strand(this, null, pattern)), length);
  }

  /** Writes the positions of a pattern, then drops values up to a length. */
  public Port writeAt(Pattern pattern, int length) {
    return Port.writing(List.of(new Strand(this, null, pattern)), length);
  }
}
