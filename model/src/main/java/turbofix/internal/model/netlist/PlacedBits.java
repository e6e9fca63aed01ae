package turbofix.internal.model.netlist;

/**
 * Some of a frame's bits, and where a signal about them keeps each.
 *
 * @param numbers the bits, in their own order
 */
public record PlacedBits(int[] numbers, Pattern places) {
  /** Bit i has position i. */
  public static PlacedBits inOrder(int[] numbers) {
    return new PlacedBits(numbers, Pattern.range(0, numbers.length));
  }
}
