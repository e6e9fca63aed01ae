package turbofix.internal.codegen.transmitter;

import java.util.List;
import java.util.Optional;
import turbofix.internal.codegen.view.Part;
import turbofix.internal.codegen.view.RomTable;

/** Adds a sequence to one user's bits. A short one repeats. */
public record Scrambling(List<Integer> sequence) implements Stage {
  @Override
  public String kind() {
    return "scrambling";
  }

  @Override
  public String purpose() {
    return "adds the scrambling sequence";
  }

  @Override
  public int[] timing(int[] arrivals) {
    return arrivals;
  }

  @Override
  public Optional<Part> part(String suffix) {
    return Optional.of(rom().part());
  }

  public RomTable rom() {
    return RomTable.of("rom", "the scrambling sequence", 1, sequence);
  }
}
