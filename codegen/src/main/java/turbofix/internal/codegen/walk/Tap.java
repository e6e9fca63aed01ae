package turbofix.internal.codegen.walk;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.codegen.view.Field;
import turbofix.internal.codegen.view.Syntax;
import turbofix.internal.model.netlist.Pattern;

/**
 * A route as gates: the banks that it reaches, the choice among them, and the row.
 *
 * @param lane which value of its word it carries
 * @param banks by choice; in a shift register that is read, its places
 * @param choice null if it always takes its only bank; one beyond the banks means none
 * @param row null in a shift register
 */
public record Tap(
    Memory memory,
    Field field,
    int lane,
    List<Integer> banks,
    @Nullable Quantity choice,
    boolean mayIdle,
    @Nullable Quantity row) {
  static Tap of(
      Route route, Memory memory, boolean reads, Source source, int runs, Quantities quantities) {
    int size = memory.size();
    IntBinaryOperator place =
        route.shuffle() == null
            ? (run, at) -> route.place(run, at, size)
            : (run, at) -> route.placeOfNumber(run, at, size);
    int[][] places = new int[runs][];
    Arrays.setAll(
        places,
        run -> IntStream.range(0, source.length()).map(at -> place.applyAsInt(run, at)).toArray());
    IntUnaryOperator bank = it -> reads && memory.shifts() ? it : memory.bank(it);
    Map<Integer, Integer> choices = new LinkedHashMap<>();
    boolean idles = false;
    for (int[] ofRun : places) {
      for (int it : ofRun) {
        idles |= it == Pattern.NONE;
        if (it != Pattern.NONE) {
          choices.putIfAbsent(bank.applyAsInt(it), choices.size());
        }
      }
    }
    int none = choices.size();
    int options = none + (idles ? 1 : 0);
    long period = route.period() * (memory.banks() / Route.gcd(memory.banks(), route.stride()));
    String name = route.field().name();
    IntBinaryOperator chosen =
        (run, at) ->
            places[run][at] == Pattern.NONE
                ? none
                : choices.getOrDefault(bank.applyAsInt(places[run][at]), none);
    IntBinaryOperator row =
        (run, at) -> places[run][at] == Pattern.NONE ? Rule.ANY : memory.row(places[run][at]);
    return new Tap(
        memory,
        route.field(),
        route.serial() ? 0 : route.slot(),
        List.copyOf(choices.keySet()),
        options == 1 ? null : quantities.of(name + "_bank", source, options, period, none, chosen),
        idles,
        memory.shifts() || none == 0
            ? null
            : quantities.of(name + "_row", source, memory.rows(), period, Rule.ANY, row));
  }

  /** Whether another has the banks that lie so many further on, at the same times. */
  boolean leads(Tap other, int by) {
    return Objects.equals(choice, other.choice)
        && memory.width() == field.width()
        && mayIdle == other.mayIdle
        && other.banks.equals(banks.stream().map(it -> it + by).toList());
  }

  /** What it writes, as Verilog. A decision is a value's sign, and a shared memory may be wider. */
  public String written() {
    Syntax syntax = new Syntax();
    int bits = Math.min(field.width(), memory.width());
    String value = "new_" + field.name() + syntax.span((lane + 1) * field.width() - bits, bits);
    return syntax.pad(value, bits, memory.width());
  }

  Stream<Quantity> quantities() {
    return Stream.concat(Stream.ofNullable(choice), Stream.ofNullable(row));
  }
}
