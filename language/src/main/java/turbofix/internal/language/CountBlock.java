package turbofix.internal.language;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import turbofix.internal.model.channel.Levels;
import turbofix.internal.model.receiver.CodingScheme;
import turbofix.internal.model.receiver.Counted;
import turbofix.internal.model.receiver.Link;

/**
 * Whose errors are counted. It is no part of the receiver, so a resolved design has only those of
 * its settings that were set.
 */
final class CountBlock extends Block {
  private static final String ALL = "all";

  private final Setting<List<Integer>> users =
      declare(
          "users",
          new Type<>(
              "whole number, list or `all`",
              CountBlock::readUsers,
              it -> it.isEmpty() ? ALL : Types.list(it, String::valueOf)),
          ALL,
          "The users whose errors are counted, numbered from 0.");
  private final Setting<OptionalInt> layer =
      declare(
          "layer",
          Types.wholeOr(ALL, 1, 2).described("`1`, `2` or `all`"),
          ALL,
          "The layer whose errors are counted, with `wnra.modulation = qam16`.");

  CountBlock() {
    super("count");
  }

  Counted counted(Resolver design, Link link) {
    Counted counted = Counted.all(link);
    if (design.isSet(users) && !design.get(users).isEmpty()) {
      counted = counted.ofUsers(design.get(users));
    }
    if (link.scheme().symbolBits() == 1) {
      return counted;
    }
    Levels levels = design.get(Settings.WNRA.modulation);
    if (levels == Levels.BPSK) {
      design.ruleOut(layer, Settings.WNRA.modulation);
    } else if (design.isSet(layer) && design.get(layer).isPresent()) {
      int number = design.get(layer).getAsInt();
      CodingScheme scheme = link.scheme();
      return counted.ofLayer(
          number, bitsOfLayers(scheme, levels, number - 1), bitsOfLayers(scheme, levels, number));
    }
    return counted;
  }

  /** The frame bits in so many layers, from the first. */
  private static int bitsOfLayers(CodingScheme scheme, Levels levels, int layers) {
    return IntStream.range(0, levels.count())
        .filter(level -> levels.layer(level) < layers)
        .map(scheme.levelBits()::get)
        .sum();
  }

  private static List<Integer> readUsers(Expression value, Scope scope) {
    if (value.isWord(ALL)) {
      return List.of();
    }
    if (value.items().isEmpty()) {
      throw value.expected("all, or at least one user");
    }
    return value.items().stream()
        .map(it -> (int) Arithmetic.whole(it, scope, 0, Integer.MAX_VALUE))
        .distinct()
        .sorted()
        .toList();
  }
}
