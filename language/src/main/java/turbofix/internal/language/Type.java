package turbofix.internal.language;

import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * How the values of some settings are read and printed. Reading what it prints gives the same
 * value.
 *
 * @param description for the manual
 */
record Type<T>(
    String description, BiFunction<Expression, Scope, T> reader, Function<T, String> printer) {
  /** The same type, under other words in the manual. */
  Type<T> described(String words) {
    return new Type<>(words, reader, printer);
  }
}
