package turbofix.internal.codegen.walk;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RuleTest {
  private static final int NONE = 5;

  /** Follows the parts that the Verilog is printed from, in its order. */
  private static int asPrinted(Rule rule, int number) {
    if (number < rule.from() || number >= rule.to()) {
      return rule.outside();
    }
    int period = rule.table().size();
    int value = rule.otherEntries().getOrDefault(number % period, rule.table().get(0));
    for (Rule.Term term : rule.terms()) {
      value += term.factor() * (term.name().contains("_mod") ? number % period : number / period);
    }
    return rule.exceptions().getOrDefault(number, value);
  }

  @Test
  void givesEveryValueThatMattersAndKeepsOnlyTheTailAsExceptions() {
    Random random = new Random(1);
    for (int trial = 0; trial < 3000; trial++) {
      boolean isRow = random.nextBoolean();
      int[] table = random.ints(1 + random.nextInt(6), 0, NONE).toArray();
      int stride = isRow ? random.nextInt(4) : 0;
      int first = random.nextInt(3);
      int body = first + 1 + random.nextInt(40);
      int tail = random.nextInt(4);
      int idle = isRow ? Rule.ANY : NONE;
      int[] values =
          IntStream.range(0, body + tail + random.nextInt(3))
              .map(at -> table[at % table.length] + at / table.length * stride)
              .toArray();
      for (int at = 0; at < values.length; at++) {
        boolean outside = at < first || at >= body + tail;
        values[at] = outside ? idle : at < body ? values[at] : random.nextInt(NONE);
      }

      Source source = new Source("n", values.length, "run");
      Rule rule = Rule.of(source, values, 2L * table.length, idle);

      for (int at = 0; at < values.length; at++) {
        assertThat(values[at]).isIn(Rule.ANY, asPrinted(rule, at));
      }
      if (body - first > 2 * table.length) {
        assertThat(rule.exceptions()).hasSizeLessThanOrEqualTo(tail + 2 * table.length);
      }
    }
  }

  @Test
  void aPuncturedLanesRowIsJustTheStep() {
    int[] rows = IntStream.range(0, 100).map(step -> step % 3 == 1 ? Rule.ANY : step).toArray();

    Rule rule = Rule.of(new Source("step", rows.length, "run"), rows, 3, Rule.ANY);

    assertThat(rule.isLinear()).isTrue();
    assertThat(rule.terms()).containsExactly(new Rule.Term("step", 7, 1));
  }

  @Test
  void theReciprocalDividesEveryNumberExactly() {
    for (int period = 3; period < 70; period++) {
      Source.Split split = new Source.Split(new Source("n", 4096, "run"), period);
      int divisor = period;

      assertThat(IntStream.range(0, 4096))
          .allMatch(number -> number * split.reciprocal() >> split.shift() == number / divisor);
    }
  }
}
