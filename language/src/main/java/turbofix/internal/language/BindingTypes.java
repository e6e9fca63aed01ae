package turbofix.internal.language;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiFunction;
import turbofix.internal.language.Binding.Carrier;
import turbofix.internal.language.Binding.Constant;
import turbofix.internal.language.Binding.Pin;
import turbofix.internal.language.Binding.Signal;
import turbofix.internal.language.Expression.Kind;

/**
 * The types of a binding's settings. They are never printed, since they are no part of a design.
 */
final class BindingTypes {
  private static final int MAX_WIDTH = 32;

  static final Type<Optional<Identifier>> NAME =
      type("name", (value, scope) -> unlessNone(value).map(Identifier::of));
  static final Type<Optional<Pin>> PIN =
      type("port or `none`", (value, scope) -> unlessNone(value).map(BindingTypes::pin));
  static final Type<List<Path>> PATHS = type("string or list", BindingTypes::paths);
  static final Type<List<Constant>> NUMBERS = pairs("number", BindingTypes::number);
  static final Type<List<Constant>> LEVELS = pairs("whole number", BindingTypes::level);
  static final Type<List<Constant>> PARAMETERS = pairs("number or string", BindingTypes::parameter);
  static final Type<List<Signal>> SIGNALS = pairs("ports", BindingTypes::signal);

  static final Type<Integer> ORDER =
      type("`natural`, `reversed`, `reversed(W)`", BindingTypes::order);

  private interface PairReader<T> {
    T read(Identifier name, Expression value, Scope scope);
  }

  private BindingTypes() {}

  private static <T> Type<T> type(String description, BiFunction<Expression, Scope, T> reader) {
    return new Type<>(description, reader, String::valueOf);
  }

  private static Optional<Expression> unlessNone(Expression value) {
    return value.isWord("none") ? Optional.empty() : Optional.of(value);
  }

  private static <T> Type<List<T>> pairs(String values, PairReader<T> reader) {
    return type(
        "[name = " + values + ", ...]",
        (list, scope) -> {
          List<T> read = new ArrayList<>();
          Set<String> names = new HashSet<>();
          for (Expression pair : list.items()) {
            if (pair.kind() != Kind.PAIR) {
              throw pair.expected("a list such as [name = " + values + ", ...]");
            }
            Identifier name = Identifier.of(pair.parts().get(0));
            if (!names.add(name.text())) {
              throw name.error(name + " is already in this list; keep one of them");
            }
            read.add(reader.read(name, pair.parts().get(1), scope));
          }
          return List.copyOf(read);
        });
  }

  /** Whether a value is followed by one of two words, and that is the second. */
  private static boolean isQualified(Expression value, String usual, String other) {
    if (value.kind() != Kind.QUALIFIED) {
      return false;
    }
    Expression word = value.parts().get(value.parts().size() - 1);
    if (value.parts().size() > 2 || !(word.isWord(usual) || word.isWord(other))) {
      throw word.error("expected " + usual + " or " + other + " after the port, or nothing");
    }
    return word.isWord(other);
  }

  private static Expression bare(Expression value) {
    return value.kind() == Kind.QUALIFIED ? value.parts().get(0) : value;
  }

  private static Pin pin(Expression value) {
    return new Pin(Identifier.of(bare(value)), isQualified(value, "active-high", "active-low"));
  }

  private static List<Path> paths(Expression value, Scope unused) {
    for (Expression item : value.items()) {
      if (item.kind() != Kind.STRING) {
        throw item.expected("a path in double quotes");
      }
    }
    return value.items().stream().map(Layers::path).toList();
  }

  private static Constant number(Identifier name, Expression value, Scope scope) {
    return new Constant(name, Arithmetic.print(Arithmetic.number(value, scope)));
  }

  private static Constant level(Identifier name, Expression value, Scope scope) {
    return new Constant(name, Long.toString(Arithmetic.whole(value, scope, 0, Integer.MAX_VALUE)));
  }

  private static Constant parameter(Identifier name, Expression value, Scope scope) {
    if (value.kind() != Kind.STRING) {
      return number(name, value, scope);
    }
    if (value.text().length() > Limits.TOKEN_LENGTH || !value.text().matches("[\\w ./+-]*")) {
      throw value.error("a string parameter holds only letters, digits, spaces and _ . / + -");
    }
    return new Constant(name, '"' + value.text() + '"');
  }

  private static Signal signal(Identifier name, Expression value, Scope scope) {
    boolean highFirst = isQualified(value, "low-first", "high-first");
    Expression ports = bare(value);
    if (ports.kind() == Kind.NUMBER || ports.kind() == Kind.REFERENCE) {
      int fixed = (int) Arithmetic.whole(ports, scope, 0, Integer.MAX_VALUE);
      return new Signal(name, List.of(), false, OptionalInt.of(fixed));
    }
    if (ports.kind() == Kind.LIST && (highFirst || ports.parts().isEmpty())) {
      throw ports.error("list one port for each value, from value 0 on, with no word after them");
    }
    List<Carrier> carriers = ports.items().stream().map(it -> carrier(it, scope)).toList();
    return new Signal(name, carriers, highFirst, OptionalInt.empty());
  }

  private static Carrier carrier(Expression value, Scope scope) {
    if (value.kind() != Kind.CALL) {
      return new Carrier(Identifier.of(value), OptionalInt.empty());
    }
    if (value.parts().size() != 1) {
      throw value.error("write the bits of one value after the port, as in llr_in(8)");
    }
    return new Carrier(
        Identifier.of(Expression.leaf(Kind.WORD, value.text(), value.place())),
        OptionalInt.of((int) Arithmetic.whole(value.parts().get(0), scope, 1, MAX_WIDTH)));
  }

  private static int order(Expression value, Scope scope) {
    if (value.isWord("natural") || value.isWord("reversed")) {
      return value.isWord("natural") ? 1 : Integer.MAX_VALUE;
    }
    if (value.kind() != Kind.CALL
        || !value.keyword().equals("reversed")
        || value.parts().size() != 1) {
      throw value.expected("natural, reversed, or reversed(W) for windows of W words");
    }
    return (int) Arithmetic.whole(value.parts().get(0), scope, 1, Integer.MAX_VALUE);
  }
}
