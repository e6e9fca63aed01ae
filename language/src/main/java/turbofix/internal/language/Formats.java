package turbofix.internal.language;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import turbofix.internal.files.InputException;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.fixedpoint.Rounding;
import turbofix.internal.language.Expression.Kind;
import turbofix.internal.model.FormatChoice;

/** Reads and prints fixed-point formats, such as {@code s(6,2) half-away saturate}. */
final class Formats {
  private static final String WANTED = "a format, such as s(6,2), u(6,2), s(auto,2) or auto";

  /** Far beyond any legal size, which the model checks with a better message. */
  private static final int LARGEST_SIZE = 1000;

  private Formats() {}

  static FormatChoice read(Expression value, Scope scope) {
    if (value.kind() == Kind.QUALIFIED) {
      List<Expression> parts = value.parts();
      return withModes(scope.read(Types.FORMAT, parts.get(0)), parts.subList(1, parts.size()));
    }
    if (value.kind() == Kind.Q_FORMAT) {
      throw ambiguous(value);
    }
    if (value.kind() == Kind.WORD && value.keyword().matches("q\\d+")) {
      String fraction = value.text().substring(1);
      throw value.error(
          "%s does not give the width; write s(WIDTH,%s)".formatted(value.text(), fraction));
    }
    if (value.isWord("auto")) {
      return FormatChoice.AUTO;
    }
    boolean signed = value.keyword().equals("s");
    if (value.kind() != Kind.CALL
        || !(signed || value.keyword().equals("u"))
        || value.parts().size() != 2) {
      throw value.expected(WANTED);
    }
    return new FormatChoice(
        signed, size(value.parts().get(0), scope), size(value.parts().get(1), scope), null, null);
  }

  private static @Nullable Integer size(Expression size, Scope scope) {
    if (size.isWord("auto")) {
      return null;
    }
    double bits = Arithmetic.number(size, scope);
    if (bits != Math.rint(bits) || Math.abs(bits) > LARGEST_SIZE) {
      throw size.error(Arithmetic.print(bits) + " is not a usable number of bits");
    }
    return (int) bits;
  }

  private static FormatChoice withModes(FormatChoice format, List<Expression> words) {
    Rounding rounding = null;
    Overflow overflow = null;
    for (Expression word : words) {
      Optional<Rounding> asRounding = Keywords.find(Rounding.class, word.text());
      Optional<Overflow> asOverflow = Keywords.find(Overflow.class, word.text());
      if (asRounding.isPresent() && rounding == null) {
        rounding = asRounding.get();
      } else if (asOverflow.isPresent() && overflow == null) {
        overflow = asOverflow.get();
      } else if (asRounding.isPresent() || asOverflow.isPresent()) {
        throw word.error("a format has one rounding mode and one overflow mode; remove one");
      } else {
        List<String> modes = new ArrayList<>(Types.keywords(Rounding.class));
        modes.addAll(Types.keywords(Overflow.class));
        throw word.error(Names.unknown("rounding or overflow mode", word.text(), modes));
      }
    }
    return new FormatChoice(
        format.signed(),
        format.width(),
        format.fraction(),
        rounding == null ? format.rounding() : rounding,
        overflow == null ? format.overflow() : overflow);
  }

  private static InputException ambiguous(Expression q) {
    String[] sizes = q.text().substring(1).split("\\.", 2);
    BigInteger fraction = new BigInteger(sizes[1]);
    BigInteger width = new BigInteger(sizes[0]).add(fraction);
    return q.error(
        "%s has two readings: write s(%s,%s) if the %s includes the sign bit, or s(%s,%s) if not"
            .formatted(q.text(), width, fraction, sizes[0], width.add(BigInteger.ONE), fraction));
  }
}
