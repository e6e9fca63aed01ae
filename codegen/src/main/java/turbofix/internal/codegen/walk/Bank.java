package turbofix.internal.codegen.walk;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** One bank of a memory, and the taps of a walker that reach it. */
public record Bank(List<Use> uses) {
  /** A tap has the bank when its choice is {@code option}. */
  public record Use(Tap tap, int option) {}

  static List<Bank> of(Memory memory, List<Tap> taps) {
    List<Bank> banks =
        Stream.generate(() -> new Bank(new ArrayList<>())).limit(memory.allBanks()).toList();
    for (Tap tap : taps.stream().filter(it -> it.memory().equals(memory)).toList()) {
      for (int option = 0; option < tap.banks().size(); option++) {
        banks.get(tap.banks().get(option)).uses.add(new Use(tap, option));
      }
    }
    return banks;
  }

  /** The uses that its row is chosen by. The last needs no test. */
  public List<Use> byRow() {
    return differing(it -> Optional.ofNullable(it.row())).stream()
        .filter(it -> it.tap.row() != null)
        .toList();
  }

  /** The same for the value that is written. */
  public List<Use> byValue() {
    return differing(it -> List.of(it.field(), it.lane()));
  }

  private List<Use> differing(Function<Tap, Object> part) {
    if (uses.isEmpty()) {
      return uses;
    }
    Use last = uses.get(uses.size() - 1);
    Stream<Use> others =
        uses.stream().filter(it -> !part.apply(it.tap).equals(part.apply(last.tap)));
    return Stream.concat(others, Stream.of(last)).toList();
  }
}
