package turbofix.internal.testbench.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import turbofix.internal.files.InputException;
import turbofix.internal.files.numbers.NumberOptions;
import turbofix.internal.files.numbers.Radix;
import turbofix.internal.files.numbers.Sampling;
import turbofix.internal.testbench.Designs;

/**
 * Damaged files end in a verdict or a clear error. {@code -Dturbofix.fuzz=N} makes N times as many.
 */
class ReaderFuzzTest {
  private static final int SCALE = Integer.getInteger("turbofix.fuzz", 1);
  private static final Duration HANG = Duration.ofSeconds(60);
  private static final Pattern TOKEN = Pattern.compile("[\\w$]+|(?s).");
  private static final List<String> ODD =
      List.of(
          ("0 1 -1 2 65 99999999 2147483647 9223372036854775807 99999999999999999999999 1e999 1e-9999"
                  + " x z NaN null true \" ' 8'h 0'd 'sb 0x @ @ffffffffffffffff , ; : = .. . / // /* */ # %"
                  + " -- [ ] { } [] {} [0:70000] [-1] $end $var $scope $upscope $dumpoff $dumpon b r"
                  + " END BEGIN coefdata \\ \\u0000 \0 \n \r \t \u00FF \u00FF\u00FE \u00E2\u0088\u0092 ../")
              .split(" "));
  private static final List<String> DUMPS =
      List.of(
          "// c\n@0\n3d\n0c\n/* c */ 00 20\n",
          "Title\ntime,llr\n1,-3\n2,12\n3,0\n\"4\",-32\n",
          "t;llr\n0,5;-3,0\n1,5;1,2e1\n2;0\n3;-32\n",
          "6'h3d 'b1100 -8'sd0 0x20\n",
          "; c\nmemory_initialization_radix=16;\nmemory_initialization_vector=3d,0c,\n00,20;\n",
          "WIDTH=6;\nDATA_RADIX=HEX;\nCONTENT BEGIN\n0:3d c;\n[2..2]:0;\n3:20;\nEND;\n",
          "Sample in Buffer,u/llr[5:0]\nRadix - UNSIGNED,HEX\n0,3d\n1,0c\n2,00\n3,20\n",
          "Data:\ntime unit: ns, a|llr[5..0],\n0, XXh,\n1, 3Dh,\n2, 0Ch,\n3, 00h,\n4, 20h,\n",
          "// format=mti addressradix=d dataradix=h\n0: 3d 0c\n2: 00 20\n",
          "(-3+12j) 0 - 32i\n",
          "0x80033d\n",
          "static const int llr[4] = {-3, 12u, 0, -32};\n");
  private static final String WAVES =
      """
      $timescale 1ns $end $scope module tb $end $var wire 1 ! clk $end $var wire 1 v valid $end
      $var wire 11 d data [11:1] $end $var wire 1 e data [0] $end $upscope $end
      $enddefinitions $end
      #0 $dumpvars 0! 1v b110011110 d 1e $end
      #1 1! b10000000000 d 0e #2 0! #3 1! 0v
      #4 $dumpoff x! $end #5 $dumpon 0! $end
      """;

  @TempDir Path folder;

  private static <T> T pick(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static String damaged(String text, Random random) {
    List<String> tokens =
        new ArrayList<>(TOKEN.matcher(text).results().map(MatchResult::group).toList());
    for (int edits = random.nextInt(4); edits > 0 && !tokens.isEmpty(); edits--) {
      int at = random.nextInt(tokens.size());
      switch (random.nextInt(12)) {
        case 0 -> tokens.subList(at, tokens.size()).clear();
        case 1 -> tokens.add(at, pick(ODD, random).repeat(1 << random.nextInt(14)));
        case 2, 3 -> tokens.remove(at);
        case 4, 5 -> tokens.add(at, pick(ODD, random));
        case 6, 7 -> tokens.set(at, pick(tokens, random));
        default -> tokens.set(at, pick(ODD, random));
      }
    }
    return String.join("", tokens);
  }

  /**
   * Requires that passes, failures and refusals all occur, so the damage reaches past the start.
   */
  private void fuzz(int cases, Path file, List<String> samples, Function<Random, Findings> compare)
      throws IOException {
    int[] outcomes = new int[3];
    for (int seed = 0; seed < cases * SCALE; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      Files.writeString(file, damaged(pick(samples, random), random), StandardCharsets.ISO_8859_1);
      try {
        String report = assertTimeoutPreemptively(HANG, () -> compare.apply(random).text());
        outcomes[report.contains("\nPASS") ? 0 : 1]++;
      } catch (InputException e) {
        assertThat(e.getMessage())
            .as("seed %s", seed)
            .contains(folder.toString())
            .doesNotContain("Exception");
        outcomes[2]++;
      } catch (RuntimeException | Error e) {
        throw new AssertionError("seed " + seed, e);
      }
    }
    System.out.printf(
        "%s: %s passed, %s failed, %s refused%n",
        file.getFileName(), outcomes[0], outcomes[1], outcomes[2]);
    assertThat(outcomes).doesNotContain(0);
  }

  private Path expected() throws IOException {
    return Files.writeString(folder.resolve("expected.txt"), "-3 12 0 -32");
  }

  @Test
  void dumps() throws IOException {
    Path expected = expected();
    Path dump = folder.resolve("dump.txt");
    NumberOptions auto = NumberOptions.AUTO;
    List<NumberOptions> ways =
        List.of(
            auto,
            auto,
            auto.withColumns(List.of("2")),
            auto.withColumns(List.of("llr")),
            auto.withColumns(List.of("llr[3:0]")).withSampling(new Sampling(null, List.of("1"))),
            auto.withStorage(null, "4"),
            auto.withRadix(Radix.REAL),
            auto.withRadix(Radix.HEX));

    fuzz(
        1000,
        dump,
        DUMPS,
        random ->
            Comparison.run(
                expected,
                dump,
                Options.of(pick(ways, random), null, random.nextInt(8) == 0 ? null : "s(6,2)")));
  }

  @Test
  void waveforms() throws IOException {
    Path expected = expected();
    Path dump = folder.resolve("dump.vcd");
    Sampling sampling = new Sampling("clk", List.of("valid"));
    CompareOptions options =
        Options.of(NumberOptions.AUTO, sampling, "s(6,2)", "data[5:0],data[11:6]");

    fuzz(1000, dump, List.of(WAVES), random -> Comparison.run(expected, dump, options));
  }

  @Test
  void manifests() throws IOException {
    Designs.oneDecoder().writeVectors(folder, false);
    Path manifest = folder.resolve("vectors/manifest.json");
    String words = Files.readString(folder.resolve("vectors/decoder/data_posterior.hex"));
    Path dumps = Files.createDirectory(folder.resolve("dumps"));
    Files.writeString(dumps.resolve("data_posterior.hex"), words.replaceFirst(".", "x"));
    CompareOptions options = Options.of(NumberOptions.AUTO, null, null);
    Path right = Files.writeString(folder.resolve("right.hex"), words);
    Path expected = folder.resolve("vectors/decoder/data_posterior.hex");

    fuzz(
        200,
        manifest,
        List.of(Files.readString(manifest).replaceAll("\\s*\n\\s*|(?<=\") | (?=[\\[{\"\\d])", "")),
        random ->
            random.nextBoolean()
                ? Comparison.run(manifest, dumps, options)
                : Comparison.run(expected, right, options));
  }
}
