package turbofix.internal.codegen.transmitter;

import java.util.List;
import java.util.Optional;
import turbofix.internal.codegen.view.Part;

/** One link in a transmitter's chain of streams. A word holds as many bits for each user. */
public interface Stage {
  /** Names its templates. */
  String kind();

  /** What it does, to follow its name in a comment. */
  String purpose();

  /** One user's bits in a word that enters. */
  default int inBits() {
    return 1;
  }

  default int outBits() {
    return 1;
  }

  /** When each word of a full frame leaves, given when each has come, if nothing stalls. */
  int[] timing(int[] arrivals);

  /** What its templates print. */
  default Stage unit() {
    return this;
  }

  /** The words of each code block, if it takes those one by one. */
  default List<Integer> blocks() {
    return List.of();
  }

  /** A module within its own. */
  default Optional<Part> part(String suffix) {
    return Optional.empty();
  }
}
