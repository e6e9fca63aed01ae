package turbofix.internal.testbench.units;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import turbofix.internal.codegen.view.BlockView;
import turbofix.internal.codegen.view.Field;
import turbofix.internal.codegen.view.Ports;
import turbofix.internal.model.lanes.Range;

/**
 * A small function within a block, such as its max*, which a user's module may stand for. It owns
 * no arithmetic: it points at the model's, and at the generated Verilog's.
 *
 * @param host the block that it is a part of
 * @param domain for each input, the stored integers that the block may give it
 * @param landmarks input words that random ones would miss, for when there are too many for all
 * @param verilog what {@code prove/reference.v.vm} prints the generated function from
 */
public record Unit(
    String name,
    String host,
    String meaning,
    Ports ports,
    List<Range> domain,
    Model model,
    Supplier<Stream<long[]>> landmarks,
    Map<String, Object> verilog,
    int latency)
    implements BlockView {

  /** The words of a full frame of its vectors. */
  static final int STEPS = 1024;

  /** Icarus takes some seconds for so many. */
  private static final int MOST_WORDS_TO_TRY = 1 << 18;

  /** Gives the one output's stored integers for some words. */
  public interface Model {
    int[] respond(Map<String, int[]> inputs, int words);
  }

  @Override
  public String kind() {
    return "unit";
  }

  @Override
  public boolean wordByWord() {
    return true;
  }

  /** The range of each value of an input word. */
  List<Range> values() {
    return IntStream.range(0, domain.size())
        .boxed()
        .flatMap(i -> Stream.generate(() -> domain.get(i)).limit(ports.inputs().get(i).count()))
        .toList();
  }

  /** Whether its vectors hold every input word. */
  public boolean isExhaustive() {
    BigInteger words =
        values().stream()
            .map(it -> BigInteger.valueOf(it.high() - it.low() + 1))
            .reduce(BigInteger.ONE, BigInteger::multiply);
    return words.compareTo(BigInteger.valueOf(MOST_WORDS_TO_TRY)) <= 0;
  }

  /** Its ports in a line. */
  public String signature() {
    String inputs =
        IntStream.range(0, domain.size())
            .mapToObj(
                i ->
                    "%s from %s to %s"
                        .formatted(
                            spelling(ports.inputs().get(i)),
                            domain.get(i).low(),
                            domain.get(i).high()))
            .collect(Collectors.joining(", "));
    return inputs + " -> " + spelling(ports.outputs().get(0));
  }

  private static String spelling(Field field) {
    String count = field.count() > 1 ? field.count() + " x " : "";
    return field.name() + " " + count + field.format().shape();
  }
}
