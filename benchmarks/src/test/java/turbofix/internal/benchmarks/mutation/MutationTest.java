package turbofix.internal.benchmarks.mutation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import turbofix.internal.benchmarks.mutation.Draw.Mutant;
import turbofix.internal.benchmarks.mutation.Fault.Kind;
import turbofix.internal.benchmarks.mutation.Fault.Source;
import turbofix.internal.benchmarks.mutation.Outcome.Status;
import turbofix.internal.language.DesignFile;

/** A seeded sample of the mutation run, on a cut-down cdma4. */
class MutationTest {
  private static final List<String> BLOCKS = List.of("detector", "interleaver", "decoder");
  private static final List<String> SMALL =
      List.of(
          "system.users=3",
          "system.frame=16",
          "system.iterations=2",
          "decoder.window=4",
          "code.feedback=7",
          "code.forward=5");

  /** Harmless, but beyond the prover: a delay line with spare bits. */
  private static final String WIDER_DELAY = "tfx_delay #(.WIDTH(REMAINING*<<11 => 12>>)";

  @TempDir static Path folder;
  private static Bench bench;

  @BeforeAll
  static void generate() throws IOException {
    Path design = Path.of("..", "designs", "cdma4.tfx");
    bench = new Bench(DesignFile.load(design, SMALL), BLOCKS, new Bench.Effort(10, 0), folder);
  }

  @AfterAll
  static void close() {
    bench.close();
  }

  private static Mutant planted(String block, String module, String from, String to) {
    Source source =
        bench.faults().get(block).stream()
            .map(Fault::source)
            .filter(it -> it.module().equals(module))
            .findFirst()
            .orElseThrow();
    assertThat(source.text()).contains(from);
    int start = source.text().indexOf(from);
    return new Mutant(0, block, new Fault(Kind.CONSTANT, source, start, start + from.length(), to));
  }

  /** One mutant of each block and kind. Those that are caught, and cheap to try, get no proof. */
  @Test
  void sampleIsCaughtOrEquivalent() throws IOException {
    Coverage coverage = Mutate.tryOut(bench, Draw.of(bench.faults(), 1), 15, 2, outcome -> {});

    String table = coverage.mutants().text();
    assertThat(coverage.count(Status.CAUGHT)).as(table).isGreaterThanOrEqualTo(8);
    assertThat(coverage.outcomes())
        .filteredOn(it -> it.status() == Status.OPEN)
        .as(table)
        .allMatch(it -> it.mutant().fault().change().startsWith(WIDER_DELAY));
    for (Outcome outcome : coverage.outcomes()) {
      if (outcome.status() == Status.CAUGHT && !outcome.mutant().block().equals("detector")) {
        assertThat(bench.provesEqual(outcome.mutant())).as(table).isFalse();
      }
    }
  }

  @Test
  void oneLsbInTheReciprocalsTableIsCaught() throws IOException {
    Mutant mutant = planted("detector", "tfx_detector_reciprocal", "'d676;", "'d675;");

    assertThat(bench.tryOut(mutant).evidence()).contains("signal extrinsic");
    assertThat(bench.provesEqual(mutant)).isFalse();
  }

  @Test
  void harmlessChangeIsProved() throws IOException {
    Mutant mutant =
        planted("interleaver", "tfx_interleaver_address", "entry + 1'b1", "1'b1 + entry");

    assertThat(bench.tryOut(mutant).status()).isEqualTo(Status.EQUIVALENT);
  }

  @Test
  void mutantThatDoesNotCompileIsReplacedAndNotCounted() {
    Mutant broken = planted("interleaver", "tfx_skid", "spare;", "other;");
    Mutant sound = planted("interleaver", "tfx_skid", "s_valid || !s_ready", "s_valid");

    Coverage coverage = Mutate.tryOut(bench, List.of(broken, sound, sound), 1, 2, outcome -> {});

    assertThat(coverage.outcomes())
        .map(Outcome::status)
        .containsExactly(Status.REFUSED, Status.CAUGHT);
  }

  @Test
  void targetIs99Percent() {
    Mutant any = planted("interleaver", "tfx_skid", "spare;", "other;");
    List<Outcome> outcomes = new ArrayList<>(List.of(new Outcome(any, Status.MISSED, "")));
    outcomes.addAll(Collections.nCopies(98, new Outcome(any, Status.CAUGHT, "")));
    assertThat(new Coverage(outcomes).meetsTarget()).isFalse();

    outcomes.add(new Outcome(any, Status.CAUGHT, ""));
    assertThat(new Coverage(outcomes).meetsTarget()).isTrue();
  }
}
