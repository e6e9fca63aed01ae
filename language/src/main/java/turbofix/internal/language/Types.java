package turbofix.internal.language;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import turbofix.internal.files.numbers.PermutationFile;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.language.Expression.Kind;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.code.Puncturing;
import turbofix.internal.model.code.Rate;
import turbofix.internal.model.interleaver.Permutation;

/** The types that settings have. */
final class Types {
  /** Larger whole numbers would not pass through arithmetic unchanged. */
  private static final long MAX_SEED = (1L << 53) - 1;

  private static final int INDICES_PER_LINE = 12;
  private static final int MAX_DENOMINATOR = 1000;

  static final Type<Double> NUMBER = new Type<>("number", Arithmetic::number, Arithmetic::print);
  static final Type<Integer> WHOLE = whole(Integer.MIN_VALUE, Integer.MAX_VALUE);
  static final Type<Long> SEED =
      new Type<>(
          "whole number",
          (value, scope) -> Arithmetic.whole(value, scope, 0, MAX_SEED),
          String::valueOf);
  static final Type<Boolean> FLAG = new Type<>("`true`, `false`", Types::flag, String::valueOf);
  static final Type<FormatChoice> FORMAT =
      new Type<>("format", Formats::read, FormatChoice::spelled);
  static final Type<WrittenPolynomial> POLYNOMIAL =
      new Type<>("polynomial", WrittenPolynomial::read, WrittenPolynomial::print);
  static final Type<List<WrittenPolynomial>> POLYNOMIALS =
      new Type<>(
          "polynomial or list",
          (value, scope) -> value.items().stream().map(it -> scope.read(POLYNOMIAL, it)).toList(),
          all -> all.size() == 1 ? all.get(0).print() : list(all, WrittenPolynomial::print));
  static final Type<Numbers> NUMBER_OR_LIST =
      new Type<>("number or list", Numbers::singleOrList, Numbers::print);
  static final Type<Numbers> NUMBER_OR_MATRIX =
      new Type<>("number or matrix", Numbers::singleOrMatrix, Numbers::print);
  static final Type<Numbers> MATRIX =
      new Type<>("matrix or `none`", Numbers::matrixOrNone, Numbers::print);
  static final Type<Puncturing> PATTERN =
      new Type<>(
          "matrix or `none`",
          Types::pattern,
          it -> it.rows().isEmpty() ? "none" : list(it.rows(), row -> list(row, String::valueOf)));
  static final Type<Rate> RATE = new Type<>("fraction", Types::rate, Rate::toString);
  static final Type<List<String>> BLOCK_NAMES =
      new Type<>(
          "list or `auto`", Types::blockNames, all -> all.isEmpty() ? "auto" : list(all, it -> it));
  static final Type<Optional<Path>> PATH =
      new Type<>("string", Types::path, it -> it.map(path -> "\"" + path + "\"").orElse("none"));
  static final Type<Optional<Permutation>> INDICES =
      new Type<>(
          "list or string", Types::indices, it -> it.map(Types::printIndices).orElse("none"));

  private static final Map<Class<?>, Type<?>> CHOICES = new ConcurrentHashMap<>();

  private Types() {}

  static Type<Integer> whole(int low, int high) {
    return new Type<>(
        "whole number",
        (value, scope) -> (int) Arithmetic.whole(value, scope, low, high),
        String::valueOf);
  }

  /** The word, such as {@code auto}, reads as empty. */
  static Type<OptionalInt> wholeOr(String word, int low, int high) {
    return new Type<>(
        "whole number or `" + word + "`",
        (value, scope) ->
            value.isWord(word)
                ? OptionalInt.empty()
                : OptionalInt.of((int) Arithmetic.whole(value, scope, low, high)),
        it -> it.isPresent() ? String.valueOf(it.getAsInt()) : word);
  }

  /** One whole number or a list of them. The word, if there is one, reads as an empty list. */
  static Type<List<Integer>> wholes(String word, int low, int high) {
    return new Type<>(
        "whole number or list" + (word.isEmpty() ? "" : ", or `" + word + "`"),
        (value, scope) -> {
          if (value.items().isEmpty()) {
            throw value.expected("at least one number");
          }
          return value.isWord(word)
              ? List.of()
              : value.items().stream()
                  .map(it -> (int) Arithmetic.whole(it, scope, low, high))
                  .toList();
        },
        all ->
            all.isEmpty()
                ? word
                : all.size() == 1 ? all.get(0).toString() : list(all, String::valueOf));
  }

  /** One type for each enum, so that its settings can refer to one another. */
  @SuppressWarnings("unchecked") // The map holds each class's own type.
  static <E extends Enum<E>> Type<E> choice(Class<E> choices) {
    return (Type<E>)
        CHOICES.computeIfAbsent(
            choices,
            unused ->
                new Type<E>(
                    "`" + String.join("`, `", keywords(choices)) + "`",
                    (value, scope) -> choose(choices, value, scope),
                    Keywords::of));
  }

  static List<String> keywords(Class<? extends Enum<?>> choices) {
    return Arrays.stream(choices.getEnumConstants()).map(Keywords::of).toList();
  }

  static <T> String list(List<T> items, Function<T, String> printer) {
    return items.stream().map(printer).collect(Collectors.joining(", ", "[", "]"));
  }

  private static <E extends Enum<E>> E choose(Class<E> choices, Expression value, Scope scope) {
    if (value.kind() != Kind.WORD) {
      throw value.expected("one of " + String.join(", ", keywords(choices)));
    }
    return Keywords.find(choices, value.text())
        .orElseThrow(
            () ->
                value.error(
                    Names.unknown(scope.setting().name(), value.text(), keywords(choices))));
  }

  private static boolean flag(Expression value, Scope unused) {
    if (value.isWord("true") || value.isWord("false")) {
      return value.isWord("true");
    }
    throw value.expected("true or false");
  }

  private static Rate rate(Expression value, Scope scope) {
    double number = Arithmetic.number(value, scope);
    for (int sent = 1; number > 0 && number <= 1 && sent <= MAX_DENOMINATOR; sent++) {
      Rate rate = new Rate((int) Math.round(number * sent), sent);
      if (Math.abs(rate.value() - number) < 1e-9) {
        return rate;
      }
    }
    throw value.expected("a fraction from 0 to 1, such as 1/2");
  }

  private static Puncturing pattern(Expression value, Scope scope) {
    List<List<Double>> rows = Numbers.matrixOrNone(value, scope).rows();
    if (rows.stream().flatMap(List::stream).anyMatch(it -> it != 0 && it != 1)) {
      throw value.error("a puncturing pattern holds only 1 (sent) and 0 (dropped)");
    }
    return new Puncturing(
        rows.stream().map(row -> row.stream().map(Double::intValue).toList()).toList());
  }

  private static List<String> blockNames(Expression value, Scope unused) {
    if (value.isWord("auto")) {
      return List.of();
    }
    for (Expression item : value.items()) {
      if (item.kind() != Kind.WORD) {
        throw item.expected("a list of blocks, such as [detector, inner, outer]");
      }
    }
    return value.items().stream().map(Expression::keyword).toList();
  }

  private static Optional<Path> path(Expression value, Scope unused) {
    if (value.isWord("none")) {
      return Optional.empty();
    }
    if (value.kind() != Kind.STRING) {
      throw value.expected("a path in double quotes");
    }
    return Optional.of(Layers.path(value));
  }

  private static Optional<Permutation> indices(Expression value, Scope scope) {
    if (value.isWord("none")) {
      return Optional.empty();
    }
    Place place = value.place();
    String text = value.kind() == Kind.STRING ? value.text() : laidOut(value, scope);
    return Optional.of(
        new Permutation(PermutationFile.parse(place.source().name(), text, place.line())));
  }

  /** Each index goes where it was written, so that an error names its true line and column. */
  private static String laidOut(Expression value, Scope scope) {
    if (value.kind() != Kind.LIST) {
      throw value.expected("a list of indices, such as [2, 0, 1]");
    }
    StringBuilder text = new StringBuilder();
    int line = value.place().line();
    int lineStart = 0;
    for (Expression item : value.parts()) {
      if (item.place().line() > line) {
        lineStart = text.append("\n".repeat(item.place().line() - line)).length();
        line = item.place().line();
      }
      text.append(" ".repeat(Math.max(1, item.place().column() - (text.length() - lineStart))));
      text.append(Arithmetic.whole(item, scope, 0, Integer.MAX_VALUE));
    }
    return text.toString();
  }

  /** One string, since a long list would pass the limit on tokens. */
  private static String printIndices(Permutation permutation) {
    StringBuilder text = new StringBuilder("\"\"\"");
    for (int i = 0; i < permutation.size(); i++) {
      text.append(i % INDICES_PER_LINE == 0 ? "\n    " : " ").append(permutation.at(i));
    }
    return text.append("\"\"\"").toString();
  }
}
