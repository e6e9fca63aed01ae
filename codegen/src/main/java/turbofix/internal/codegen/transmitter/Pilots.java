package turbofix.internal.codegen.transmitter;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import turbofix.internal.codegen.view.Part;
import turbofix.internal.codegen.view.RomTable;

/**
 * Sends known bits ahead of each frame.
 *
 * @param words with each user's bit at that user's number
 */
public record Pilots(List<Integer> words, int users) implements Stage {
  @Override
  public String kind() {
    return "pilots";
  }

  @Override
  public String purpose() {
    return "sends the training bits ahead of a frame";
  }

  @Override
  public int[] timing(int[] arrivals) {
    int[] times = new int[words.size() + arrivals.length];
    IntStream.range(0, times.length)
        .forEach(
            at -> times[at] = Math.max(arrivals[0] + at, arrivals[Math.max(0, at - words.size())]));
    return times;
  }

  @Override
  public Optional<Part> part(String suffix) {
    return Optional.of(rom().part());
  }

  public RomTable rom() {
    return RomTable.of("rom", "a training bit for each user", users, words);
  }
}
