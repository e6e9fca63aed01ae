package turbofix.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import turbofix.internal.files.numbers.NumberOptions;
import turbofix.internal.files.numbers.Radix;
import turbofix.internal.testbench.compare.CompareOptions;
import turbofix.internal.testbench.compare.Comparison;
import turbofix.internal.testbench.compare.Findings;

@Command(
    name = "compare",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Finds the first wrong value in a dump from any simulator, and its likely cause.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CompareCommand extends CommandPart implements Callable<Integer> {

  @Parameters(index = "0", paramLabel = "EXPECTED", description = "A folder of vectors, or a file.")
  private Path expected;

  @Parameters(
      index = "1",
      paramLabel = "ACTUAL",
      description = "A dump, a CSV or VCD file with several signals, or a folder of dumps.")
  private Path actual;

  @Option(
      names = "--block",
      paramLabel = "NAME",
      split = ",",
      description = "Compares this block only. May be repeated.")
  private List<String> blocks = new ArrayList<>();

  @Option(
      names = "--signal",
      paramLabel = "NAME[=SOURCE]",
      description =
          "Compares this signal only, taking it from the file, columns or waveform signals SOURCE."
              + " May be repeated. Where EXPECTED is a file, give SOURCE alone.")
  private List<String> signals = new ArrayList<>();

  @Option(names = "--frames", paramLabel = "N", description = "Compares the first N frames only.")
  private @Nullable Integer frames;

  @Option(names = "--partial", description = "Compares only the signals that have a dump.")
  private boolean partial;

  @Option(names = "--flip-sign", description = "The dump's LLRs have the opposite sign.")
  private boolean flipSign;

  @Option(
      names = "--metric-offsets",
      description = "State metrics may differ by a constant in each step.")
  private boolean metricOffsets;

  @Mixin private NumberFileOptions dump;

  @Option(
      names = "--word-format",
      paramLabel = "FORMAT",
      description = "With no manifest: the words' format, such as 's(6,2)'.")
  private @Nullable String format;

  @Option(
      names = "--step-length",
      paramLabel = "WORDS",
      description = "With no manifest: the values in a step.")
  private @Nullable Integer stepLength;

  @Option(
      names = "--frame-length",
      paramLabel = "WORDS",
      description = "With no manifest: the values in a frame.")
  private @Nullable Integer frameLength;

  @Option(names = "--expected-radix", paramLabel = "RADIX", description = "--radix, for EXPECTED.")
  private @Nullable Radix expectedRadix;

  @Option(
      names = "--expected-column",
      paramLabel = "NAME|N",
      split = ",",
      description = "--column, for EXPECTED.")
  private List<String> expectedColumns = new ArrayList<>();

  @Option(
      names = "--expected-skip-lines",
      paramLabel = "N",
      description = "--skip-lines, for EXPECTED.")
  private @Nullable Integer expectedSkipLines;

  @Option(names = "--expected-raw", paramLabel = "TYPE", description = "--raw, for EXPECTED.")
  private @Nullable String expectedRaw;

  @Option(names = "--expected-pack", paramLabel = "N|bits", description = "--pack, for EXPECTED.")
  private @Nullable String expectedPack;

  @Override
  public Integer call() {
    NumberOptions ofDump = dump.options();
    NumberOptions ofExpected =
        new NumberOptions(
                expectedRadix,
                expectedColumns,
                expectedSkipLines,
                ofDump.ignore(),
                ofDump.decimalMark(),
                null,
                null,
                "--expected-")
            .withStorage(expectedRaw, expectedPack);
    CompareOptions options =
        new CompareOptions(
            ofExpected,
            ofDump,
            new CompareOptions.Part(blocks, signals, frames, partial),
            new CompareOptions.Layout(format, stepLength, frameLength),
            flipSign,
            metricOffsets);
    Findings findings = Comparison.run(expected, actual, options);
    print(findings.text());
    return findings.passed() ? ExitCodes.SUCCESS : ExitCodes.FAILED;
  }
}
