package turbofix.internal.codegen.step;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import turbofix.internal.codegen.step.Sizes.BitType;
import turbofix.internal.codegen.view.Syntax;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.Op;
import turbofix.internal.model.step.Op.Basic;
import turbofix.internal.model.step.Op.Scaling;
import turbofix.internal.model.step.Terms;

/**
 * Spells a pipeline's nodes as Verilog expressions. Each has one sign and one width throughout, and
 * its operands are widened to them wherever Verilog or a linter needs it.
 */
final class VerilogExpressions {
  /**
   * Where an operand stands, with the bits that it may be short of its expression's width there.
   */
  private enum Place {
    WHOLE(0),
    EXACT(0),
    TERM(1),
    FACTOR(Integer.MAX_VALUE);

    final int slack;

    Place(int slack) {
      this.slack = slack;
    }
  }

  /** The module that the expressions are in. */
  interface Scope {
    /** Returns a value's name in a stage, and declares it if that has not been done. */
    String name(Node node, int stage);

    /** Whether it must be read by its name. */
    boolean isNamed(Node node, int stage);

    String input(Op.Input input);
  }

  /** A longer call of a function gets a wire. */
  private static final int LONGEST_NESTED = 90;

  private static final Syntax SYNTAX = new Syntax();

  private final Sizes sizes;
  private final Functions functions;
  private final Scope scope;
  private final Set<String> readWhole = new HashSet<>();
  private final Map<Node, String> calls = new HashMap<>();

  VerilogExpressions(Sizes sizes, Functions functions, Scope scope) {
    this.sizes = sizes;
    this.functions = functions;
    this.scope = scope;
  }

  /** What a node's own wire or register is given. */
  String definition(Node node, int stage) {
    return hasOwnType(node) ? call(node, stage) : compound(node, sizes.of(node), stage);
  }

  /** What a port of this type is given. */
  String argument(Node node, BitType type, int stage) {
    return operand(node, type, Place.WHOLE, stage);
  }

  /** Whether some expression reads all of a name's bits. */
  boolean reads(String name) {
    return readWhole.contains(name);
  }

  String read(String name) {
    readWhole.add(name);
    return name;
  }

  /** Whether its width is its own, and not that of the expression around it. */
  private boolean hasOwnType(Node node) {
    Op op = node.op();
    return op instanceof Op.Input
        || op instanceof Op.Column
        || op instanceof Op.Lookup
        || op == Basic.NEGATIVE
        || op == Scaling.LEADING_ZEROS
        || (op instanceof Op.Store && !sizes.isPlainStore(node));
  }

  private String call(Node node, int stage) {
    if (!calls.containsKey(node)) {
      calls.put(node, spellCall(node, stage));
    }
    return Objects.requireNonNull(calls.get(node));
  }

  private String spellCall(Node node, int stage) {
    if (node.op() instanceof Op.Input input) {
      return scope.input(input);
    }
    if (node.op() instanceof Op.Column column) {
      return new RomView(column.rom()).bitsOf(column.index());
    }
    Node operand = node.operand(0);
    if (node.op() == Basic.NEGATIVE) {
      return sign(operand, stage);
    }
    if (node.op() == Scaling.LEADING_ZEROS) {
      int top = Long.SIZE - 1 - Long.numberOfLeadingZeros(operand.range().high());
      int bits = sizes.of(node).width();
      StringBuilder text = new StringBuilder();
      for (int zeros = 0; zeros < node.range().high(); zeros++) {
        text.append(
            "%s[%s] ? %s : "
                .formatted(scope.name(operand, stage), top - zeros, SYNTAX.unsigned(zeros, bits)));
      }
      return text + SYNTAX.unsigned(node.range().high(), bits);
    }
    Functions.Callee callee = functions.of(node);
    return callee.name() + "(" + argument(operand, callee.argument(), stage) + ")";
  }

  private String sign(Node node, int stage) {
    return scope.name(node, stage) + "[" + (sizes.of(node).width() - 1) + "]";
  }

  private String compound(Node node, BitType type, int stage) {
    Node a = node.operand(0);
    Node b = node.operand(node.operands().size() - 1);
    if (node.op() == Scaling.SHIFT_LEFT) {
      return operand(a, type, Place.EXACT, stage) + " << " + argument(b, sizes.of(b), stage);
    }
    if (!(node.op() instanceof Basic basic)) {
      return argument(a, type, stage);
    }
    return switch (basic) {
      case ADD -> operand(a, type, Place.TERM, stage) + " + " + operand(b, type, Place.TERM, stage);
      case SUBTRACT ->
          a.isZero()
              ? "-" + operand(b, type, Place.EXACT, stage)
              : operand(a, type, Place.TERM, stage) + " - " + subtrahend(b, type, stage);
      case MULTIPLY -> product(a.isConstant() ? b : a, a.isConstant() ? a : b, type, stage);
      case MAX, MIN -> {
        String left = byName(a, type, stage);
        String right = byName(b, type, stage);
        String smaller = b.isZero() && sizes.of(a).signed() ? sign(a, stage) : left + " < " + right;
        yield smaller
            + (basic == Basic.MAX ? " ? " + right + " : " + left : " ? " + left + " : " + right);
      }
      case ABS -> "%s ? -%s : %2$s".formatted(sign(a, stage), byName(a, type, stage));
      case SELECT ->
          "%s ? %s : %s"
              .formatted(
                  operand(a, sizes.of(a), Place.EXACT, stage),
                  operand(node.operand(1), type, Place.EXACT, stage),
                  operand(b, type, Place.EXACT, stage));
      case NEGATIVE -> throw new IllegalStateException("a sign has a type of its own");
    };
  }

  private String subtrahend(Node node, BitType type, int stage) {
    String text = operand(node, type, Place.TERM, stage);
    boolean isSum = node.op() == Basic.ADD || node.op() == Basic.SUBTRACT;
    return (isSum && !scope.isNamed(node, stage)) || text.startsWith("-") ? "(" + text + ")" : text;
  }

  private String product(Node a, Node b, BitType type, int stage) {
    if (b.isConstant() && Long.bitCount(b.range().low()) == 1) {
      int places = Long.numberOfTrailingZeros(b.range().low());
      return "(" + operand(a, type, Place.EXACT, stage) + " <<< " + places + ")";
    }
    return operand(a, type, Place.FACTOR, stage) + " * " + operand(b, type, Place.FACTOR, stage);
  }

  /** For an operand that is read twice. */
  private String byName(Node node, BitType type, int stage) {
    return node.isConstant() ? literal(node, type) : resized(node, null, type, Place.EXACT, stage);
  }

  private static String literal(Node constant, BitType type) {
    long value = constant.range().low();
    return type.signed()
        ? SYNTAX.signed(value, type.width())
        : SYNTAX.unsigned(value, type.width());
  }

  private String operand(Node node, BitType type, Place place, int stage) {
    if (node.isConstant()) {
      String text = literal(node, type);
      return place != Place.WHOLE && text.startsWith("-") ? "(" + text + ")" : text;
    }
    BitType own = sizes.of(node);
    if (scope.isNamed(node, stage)) {
      return resized(node, null, type, place, stage);
    }
    if (hasOwnType(node)) {
      String text = call(node, stage);
      boolean isSlice = node.operands().isEmpty() && own.signed() && place != Place.WHOLE;
      return resized(
          node, text.length() > LONGEST_NESTED || isSlice ? null : text, type, place, stage);
    }
    boolean holds = own.widthIf(type.signed()) <= type.width() && (type.signed() || !own.signed());
    boolean inline =
        place == Place.WHOLE ? node.signal() == null : place != Place.FACTOR && Terms.isSum(node);
    if (!holds || !inline) {
      return resized(node, null, type, place, stage);
    }
    String text = compound(node, type, stage);
    return place == Place.EXACT ? "(" + text + ")" : text;
  }

  /** Brings a value to an expression's type. It goes by its name where there is no {@code call}. */
  private String resized(Node node, @Nullable String call, BitType type, Place place, int stage) {
    BitType own = sizes.of(node);
    int missing = type.width() - own.width();
    Supplier<String> whole = () -> call == null ? read(scope.name(node, stage)) : call;
    boolean alike = own.signed() == type.signed();
    if (missing >= 0 && missing <= place.slack && (alike || place == Place.WHOLE)) {
      return whole.get();
    }
    String text;
    if (missing < 0) {
      text = scope.name(node, stage) + SYNTAX.range(type.width());
    } else if (own.signed()) {
      text = SYNTAX.extend(read(scope.name(node, stage)), own.width(), type.width());
    } else {
      text =
          SYNTAX.pad(
              whole.get(), own.width(), place == Place.FACTOR ? own.width() + 1 : type.width());
    }
    return type.signed() && place != Place.WHOLE ? "$signed(" + text + ")" : text;
  }
}
