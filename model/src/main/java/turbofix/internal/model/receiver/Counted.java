package turbofix.internal.model.receiver;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import turbofix.internal.model.DesignException;

/**
 * The data bits whose errors are counted. Frames, Eb/N0 and early stops do not depend on them.
 *
 * @param users in ascending order; each has one codeword in a frame
 * @param layer 0 for all
 * @param from the first counted bit of a user's frame
 * @param to one past the last
 */
public record Counted(Link link, List<Integer> users, int layer, int from, int to) {
  /**
   * Every data bit of every user, but for those that an unknown delay can push out of the frame.
   */
  public static Counted all(Link link) {
    List<Integer> users = IntStream.range(0, link.medium().users()).boxed().toList();
    int edge = link.medium().unknownDelay().orElse(0);
    if (link.dataBits() <= 2 * edge) {
      throw new DesignException(
          "system.frame",
          "a blind receiver's first and last %s data bits are not counted, so a frame needs over %s"
              .formatted(edge, 2 * edge));
    }
    return new Counted(link, users, 0, edge, link.dataBits() - edge);
  }

  /** The same bits of some users, who are numbered from 0. */
  public Counted ofUsers(List<Integer> chosen) {
    int count = link.medium().users();
    for (int user : chosen) {
      if (user < 0 || user >= count) {
        throw new DesignException(
            "count.users",
            "there is no user %s: with system.users = %s, %s"
                .formatted(
                    user,
                    count,
                    count == 1 ? "the one user is 0" : "they are numbered 0 to " + (count - 1)));
      }
    }
    return new Counted(link, chosen.stream().distinct().sorted().toList(), layer, from, to);
  }

  /** Only a layer, numbered from 1, which holds the frame's bits from one to before another. */
  public Counted ofLayer(int number, int first, int end) {
    if (first >= link.dataBits()) {
      throw new DesignException(
          "count.layer",
          "layer %s holds no data bit of so short a frame; raise system.frame".formatted(number));
    }
    return new Counted(link, users, number, first, Math.min(end, link.dataBits()));
  }

  /** The counted bits of a frame, over all counted users. */
  public int bits() {
    return users.size() * (to - from);
  }

  /** Says what is counted, as in "layer 1 of users 0, 2", unless that is everything. */
  public Optional<String> part() {
    if (link.medium().unknownDelay().isPresent()) {
      return Optional.of("the inner bits (at their best sign and delay)");
    }
    String ofLayer = layer == 0 ? "" : "layer " + layer;
    if (users.size() == link.medium().users()) {
      return layer == 0 ? Optional.empty() : Optional.of(ofLayer);
    }
    return Optional.of(
        (layer == 0 ? "" : ofLayer + " of ")
            + (users.size() == 1 ? "user " : "users ")
            + users.stream().map(String::valueOf).collect(Collectors.joining(", ")));
  }
}
