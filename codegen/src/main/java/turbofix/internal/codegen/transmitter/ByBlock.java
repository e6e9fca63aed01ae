package turbofix.internal.codegen.transmitter;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import turbofix.internal.codegen.view.Part;

/**
 * A stage that takes each code block as a frame of its own. Only its C must be told their sizes, in
 * words.
 */
public record ByBlock(Stage inner, List<Integer> sizes) implements Stage {
  @Override
  public String kind() {
    return inner.kind();
  }

  @Override
  public String purpose() {
    return inner.purpose() + ", for each code block";
  }

  @Override
  public int inBits() {
    return inner.inBits();
  }

  @Override
  public int outBits() {
    return inner.outBits();
  }

  @Override
  public Stage unit() {
    return inner;
  }

  @Override
  public List<Integer> blocks() {
    return sizes;
  }

  @Override
  public int[] timing(int[] arrivals) {
    IntStream.Builder times = IntStream.builder();
    int first = 0;
    for (int size : sizes) {
      Arrays.stream(inner.timing(Arrays.copyOfRange(arrivals, first, first + size))).forEach(times);
      first += size;
    }
    return times.build().toArray();
  }

  @Override
  public Optional<Part> part(String suffix) {
    return inner.part(suffix);
  }
}
