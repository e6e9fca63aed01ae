package turbofix.internal.codegen.transmitter;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import turbofix.internal.codegen.interleaver.InterleaverView;
import turbofix.internal.codegen.view.Part;
import turbofix.internal.model.interleaver.QppInterleaver;

/**
 * Stores a frame, and reads it back along one lane or several.
 *
 * @param permuted by lane, whether it follows the interleaver
 * @param sizes those of LTE's that a frame may have; none if it has one size
 */
public record Reorderer(
    InterleaverView interleaver, List<Boolean> permuted, int inBits, List<Integer> sizes)
    implements Stage {
  /** The flag that a page is full, the address, and the memory. */
  private static final int CYCLES = 3;

  /** What the addresses of a frame of some size step by: f1 + f2 at first, growing by 2 f2. */
  public record Size(int size, int stride, int growth) {}

  @Override
  public String kind() {
    return "reorderer";
  }

  @Override
  public String purpose() {
    return permuted.size() == 1 ? "interleaves a frame" : "gives a frame in order and interleaved";
  }

  @Override
  public int outBits() {
    return permuted.size() * inBits;
  }

  @Override
  public int[] timing(int[] arrivals) {
    int first = arrivals[arrivals.length - 1] + CYCLES;
    return IntStream.range(first, first + arrivals.length).toArray();
  }

  @Override
  public Optional<Part> part(String suffix) {
    return Optional.of(Part.within("order", interleaver, suffix.replaceFirst("^order_", "")));
  }

  public int size() {
    return interleaver.spec().size();
  }

  public int stepBits() {
    return interleaver.ports().stepBits();
  }

  /** Two pages, with the page in the lowest bit of an address. */
  public int depth() {
    return 2 * Math.max(2, size());
  }

  /** A turbo code's interleaver is the same for all users. */
  public int permutationOf(int user) {
    return user % interleaver.users();
  }

  public List<Size> table() {
    return table(sizes);
  }

  public static List<Size> table(List<Integer> sizes) {
    return sizes.stream()
        .map(
            size -> {
              QppInterleaver pair = QppInterleaver.LTE.forSize(size);
              return new Size(size, (pair.f1() + pair.f2()) % size, 2 * pair.f2() % size);
            })
        .toList();
  }
}
