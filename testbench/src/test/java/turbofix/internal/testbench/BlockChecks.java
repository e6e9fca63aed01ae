package turbofix.internal.testbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import turbofix.internal.testbench.vectors.BlockVectors;

/** Holds generated blocks to their bit-true models, through the generated Makefile. */
final class BlockChecks {
  static final String STRICT_C = "CFLAGS=-std=c99 -O1 -Wall -Wextra -Wconversion -pedantic -Werror";

  /** Verilator's builds are slow, so only {@code -Dturbofix.spread=N} asks for them. */
  private static final boolean THOROUGH = Integer.getInteger("turbofix.spread") != null;

  private BlockChecks() {}

  /** Each block must pass all of its vectors under every tool, on time and with no warning. */
  static void assertAgree(Kit kit, List<String> blocks, Path out)
      throws IOException, InterruptedException {
    assertThat(blocks).isNotEmpty();
    Map<String, BlockVectors> vectors = kit.generate(out, false).vectors();
    for (String block : blocks) {
      List<String> command = new ArrayList<>(List.of("make", "-s", STRICT_C));
      command.addAll(List.of("lint-" + block, "c-" + block, "icarus-" + block));
      command.addAll(THOROUGH ? List.of("verilator-" + block) : List.of());
      Program make = Program.run(out, command.toArray(String[]::new));

      BlockVectors written = vectors.get(block);
      String pass =
          "PASS: %s, %s frames, %s words"
              .formatted(block, written.frames().size(), written.words());
      assertThat(make.exitCode()).as(make.output()).isZero();
      assertThat(make.output())
          .doesNotContainIgnoringCase("warning")
          .contains("latency " + kit.view(block).latency() + " cycles");
      // C passes twice: as it is, and under UBSan.
      assertThat(make.output().lines().filter(pass::equals)).hasSize(THOROUGH ? 4 : 3);
    }
  }

  /** The blocks that take a word in every clock. */
  static List<String> pipelines(Kit kit) {
    return kit.blocks().stream().filter(it -> kit.view(it).wordByWord()).toList();
  }
}
