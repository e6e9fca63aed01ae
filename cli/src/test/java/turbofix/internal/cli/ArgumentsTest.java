package turbofix.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArgumentsTest {
  private static Object parsed(String option, String value) {
    return Main.commandLine()
        .parseArgs("sim", "unread.tfx", option, value)
        .subcommand()
        .matchedOption(option)
        .getValue();
  }

  @ParameterizedTest
  @CsvSource({
    "--max-frames, 1e9, 1000000000",
    "--max-frames, 6.5E+10, 65000000000",
    "--frame-errors, 010, 10",
    "--threads, 1e1, 10",
    "--seed, -9223372036854775808, -9223372036854775808",
    "--seed, 9223372036854775807, 9223372036854775807",
    "--target-ber, 1e-4, 1.0E-4",
    "--model, Fixed, FIXED"
  })
  void readsValuesAsPeopleWriteThem(String option, String value, String expected) {
    assertThat(parsed(option, value)).hasToString(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "sim a --frames 1.000     | '1.000' is not a whole number",
        "sim a --frames 1.25e1    | '1.25e1' is not a whole number",
        "sim a --frames 1e19      | '1e19' is too large",
        "sim a --threads 3e9      | '3e9' is too large",
        "sim a --target-ber 0,001 | '0,001' is not a number",
        "sim a --model exact      | 'exact' is none of float, fixed, both",
        "regress a --sim c,vcs    | 'vcs' is none of icarus, verilator, ghdl, c",
        "sim a --frame 3          | --frames",
        "sim                      | DESIGN"
      })
  void aFaultIsNamedInAFewLines(String line, String cause) {
    Object[] words = line.split(" ", -1);

    Outcome outcome = Outcome.of(words);

    assertThat(outcome.exitCode()).isEqualTo(2);
    assertThat(outcome.err()).startsWith("error: ").contains(cause, words[0] + " --help");
    assertThat(outcome.err().lines()).hasSizeLessThanOrEqualTo(3);
  }

  @Test
  void noArgumentsListTheCommands() {
    Outcome outcome = Outcome.of();

    assertThat(outcome.exitCode()).isEqualTo(2);
    assertThat(outcome.err()).contains("init", "flow", "regress");
  }
}
