package turbofix.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompareCommandTest {
  private static final String SMALL =
      "--set system.users=2 --set system.frame=12 --set system.iterations=2 --trace all --seed 5";

  @TempDir private static Path shared;
  private static Path vectors;

  @TempDir private Path folder;

  @BeforeAll
  static void writeVectors() {
    vectors = write(shared.resolve("it's here"), "");
  }

  private static Path write(Path out, String options) {
    Outcome outcome = Outcome.ofStudy("vectors", "cdma4", out, (SMALL + " " + options).strip());
    assertThat(outcome.exitCode()).as(outcome.err()).isZero();
    return out.resolve("vectors");
  }

  private static Outcome compare(Path expected, Path actual, String options) {
    Stream<String> flags = Stream.of(options.split(" ")).filter(it -> !it.isEmpty());
    return Outcome.of(Stream.concat(Stream.of("compare", expected, actual), flags).toArray());
  }

  private static void assertEnds(Outcome outcome, int exitCode, String... texts) {
    assertThat(outcome.out() + outcome.err()).contains(texts);
    assertThat(outcome.exitCode()).as(outcome.out() + outcome.err()).isEqualTo(exitCode);
    assertThat(outcome.out().contains("PASS")).isEqualTo(exitCode == 0);
  }

  private static List<String> lines(String signal) throws IOException {
    return new ArrayList<>(Files.readAllLines(vectors.resolve(signal + ".hex")));
  }

  /** Reads words of six bits. */
  private static List<Integer> llrs(String signal) throws IOException {
    return lines(signal).stream().map(it -> Integer.parseInt(it, 16) << 26 >> 26).toList();
  }

  private Path dump(String name, List<String> lines) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.write(folder.resolve(name), lines);
  }

  @Test
  void theTransmitterCountsOnlyWhereItIsNamed() throws IOException {
    dump("code.hex", lines("encoder/code"));
    assertEnds(compare(vectors, folder, "--signal code"), 0, "encoder.code  ok");

    dumpWithFaults("transmitter/code", 0);
    Files.delete(folder.resolve("code.hex"));
    assertEnds(compare(vectors, folder, "--partial"), 1, "FAIL: transmitter.code");
  }

  private void dumpWithFaults(String signal, int... words) throws IOException {
    List<String> lines = lines(signal);
    for (int word : words) {
      String line = lines.get(word);
      lines.set(word, ("%0" + line.length() + "x").formatted(Integer.parseInt(line, 16) ^ 1));
    }
    dump(signal + ".hex", lines);
  }

  @ParameterizedTest
  @ValueSource(strings = {"hex", "binary", "csv", "real", "c", "coe", "mif", "npy"})
  void everyEncodingHoldsTheSameWords(String encoding) {
    Path other = write(folder, "--format " + encoding);

    assertEnds(compare(other, vectors, ""), 0, "\nPASS: ");
    assertEnds(
        compare(vectors, other, encoding.equals("real") ? "--radix real" : ""), 0, "\nPASS: ");
  }

  @Test
  void aFlippedSignPassesOnlyWhenItIsDeclared() {
    Path flipped = write(folder, "--flip-sign --stimuli noise");
    Path plain = write(folder.resolve("plain"), "--stimuli noise");

    assertEnds(compare(plain, flipped, ""), 1, "Likely cause: a flipped sign");
    assertEnds(compare(plain, flipped, "--flip-sign"), 0, "the sign is flipped in detector.");
    assertEnds(compare(plain, vectors, "--flip-sign --block decoder --frames 1"), 1, "FAIL");
  }

  @Test
  void oneWrongWordHasAPossibleCause() throws IOException {
    Path golden = dump("golden.txt", List.of("-3", "12", "7"));
    Path actual = dump("out.txt", List.of("-3", "11", "7"));

    assertEnds(
        compare(golden, actual, "--word-format s(6,2)"),
        1,
        "Possible cause, though chance could give the same: a rounding bias");
  }

  @Test
  void reportsTheFirstMismatchInDataflowOrder() throws IOException {
    // A frame has 24 code bits a user. The decoder's frame 1 runs before the detector's.
    dumpWithFaults("detector/extrinsic", 48);
    dumpWithFaults("decoder/code_extrinsic", 24, 72);
    dumpWithFaults("decoder/beta", (12 + 2) * 16, (12 + 7) * 16 + 3);
    List<Integer> llr = llrs("decoder/llr");

    assertEnds(
        compare(vectors, folder, "--partial"),
        1,
        "First mismatch: frame 1 (channel frame 0, iteration 1, user 1), block decoder, signal beta,"
            + " index 115 (step 7, state 3)",
        "beta.hex:308",
        "llr at step 7: %s %s\n".formatted(llr.get(38), llr.get(39)),
        "FAIL: decoder.beta: 2 of ",
        "3 signals are wrong");
  }

  @Test
  void thePrintedCommandReplaysThatFrameAlone() throws IOException, InterruptedException {
    List<String> words = lines("decoder/code_extrinsic");
    int expected = llrs("decoder/code_extrinsic").get(75);
    words.set(75, "xx");
    Outcome outcome =
        compare(vectors.resolve("decoder/code_extrinsic.hex"), dump("d.txt", words), "");
    assertEnds(
        outcome, 1, "frame 3 ", "expected " + expected + " (", "actual   X", "1 with an X or Z");

    String printed =
        outcome.out().lines().filter(it -> it.startsWith("  turbofix ")).findFirst().orElseThrow();
    Process shell =
        new ProcessBuilder("sh", "-c", "turbofix() { printf '%s\\n' \"$@\"; };" + printed).start();
    Object[] arguments =
        new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8).lines().toArray();
    assertThat(shell.waitFor()).isZero();
    assertThat(Outcome.of(arguments).exitCode()).isZero();

    Path replay = vectors.resolveSibling("replay-decoder-3/vectors");
    assertThat(Files.readAllLines(replay.resolve("decoder/code_extrinsic.hex")))
        .isEqualTo(lines("decoder/code_extrinsic").subList(72, 96));
    assertEnds(
        compare(replay, dump("one.txt", words.subList(72, 96)), "--signal code_extrinsic"),
        1,
        "frame 0 ",
        "--replay 3 ");
  }

  @Test
  void aPartPassesOnlyByAFlagAndSaysSo() throws IOException {
    assertEnds(compare(vectors, folder, "--partial"), 1, "nothing was compared");
    dump("decoder_llr.txt", lines("decoder/llr"));
    assertEnds(compare(vectors, folder, "--partial"), 1, "have no dump");
    Path dump = dump("Code_Extrinsic.txt", lines("decoder/code_extrinsic"));

    assertEnds(compare(vectors, folder, ""), 1, "No dump of detector.", "decoder.alpha");
    assertEnds(compare(vectors, folder, "--block decoder"), 1, "have no dump");
    assertEnds(compare(vectors, folder, "--partial"), 0, "PASS (partial: 1 of the ");
    assertEnds(compare(vectors, dump, "--signal code_extrinsic"), 0, "PASS (partial: 1 of the ");
  }

  @Test
  void theCountOfWordsMustBeRight() throws IOException {
    Path expected = vectors.resolve("decoder/code_extrinsic.hex");
    List<String> words = lines("decoder/code_extrinsic");
    Path empty = dump("empty.txt", List.of("# nothing"));
    Path part = dump("part.hex", words.subList(0, 50));
    words.add("00");

    assertEnds(compare(expected, empty, ""), 1, "is empty");
    assertEnds(compare(expected, empty, "--column llr"), 1, "is empty");
    assertEnds(compare(dump("none.txt", List.of()), empty, ""), 1, "no words are expected");
    assertEnds(
        compare(expected, dump("long.hex", words), ""), 1, "too many", "long.hex:" + words.size());
    assertEnds(compare(expected, part, ""), 1, "too few", "First missing word: frame 2 ");
    assertEnds(compare(expected, part, "--frames 2"), 0, "(partial: frames 0 to 1 only): 48 words");
    assertEnds(compare(expected, part, "--frames 3"), 1, "too few words: 50 for 72");
    assertEnds(compare(expected, expected, ""), 2, "the expected file itself");
  }

  @Test
  void aColumnIsNeverComparedWithItself() throws IOException {
    Path both = dump("both.csv", List.of("golden,dut", "1,1", "2,5", "3,3"));

    for (String flags : List.of("", "--column GOLDEN", "--column 1", "--signal golden")) {
      assertEnds(compare(both, both, "--expected-column golden " + flags), 2, "file itself");
    }
    for (String flags :
        List.of("golden,dut", "golden --expected-column 1 --expected-skip-lines 1")) {
      assertEnds(compare(both, both, "--column " + flags), 2, "file itself");
    }
    assertEnds(compare(both, both, "--expected-column golden --column 2"), 1, "1 of 3 words");
  }

  @Test
  void findsSignalsAmongATablesColumns() throws IOException {
    List<Integer> code = llrs("decoder/code_extrinsic");
    List<Integer> llr = llrs("decoder/llr");
    List<String> rows =
        new ArrayList<>(List.of("time,code_extrinsic[0],code_extrinsic[1],in a,in b"));
    IntStream.range(0, code.size() / 2)
        .mapToObj(
            i ->
                "%s,%s,%s,%s,%s"
                    .formatted(
                        10 * i,
                        code.get(2 * i),
                        code.get(2 * i + 1),
                        llr.get(2 * i),
                        llr.get(2 * i + 1)))
        .forEach(rows::add);
    Path table = dump("table.csv", rows);

    assertEnds(compare(vectors, table, "--partial"), 0, "decoder.code_extrinsic  ok");
    assertEnds(
        compare(vectors, table, "--signal code_extrinsic --signal llr=4,5"), 0, "decoder.llr");
    assertEnds(compare(vectors, table, "--signal llr=5,4"), 1, "reversed order");
    assertEnds(compare(vectors, table, "--signal llr"), 2, "choose with --column");
  }

  @Test
  void metricOffsetsAreForStateMetricsAlone() throws IOException {
    Path csv = write(folder.resolve("csv"), "--format csv --stimuli noise --block decoder");
    UnaryOperator<String> fromFirst =
        row -> {
          List<Integer> values = Stream.of(row.split(",")).map(Integer::valueOf).toList();
          return String.join(",", values.stream().map(it -> "" + (it - values.get(0))).toList());
        };
    for (String signal : List.of("alpha", "code_posterior")) {
      List<String> rows = Files.readAllLines(csv.resolve("decoder/" + signal + ".csv"));
      dump("d/" + signal + ".csv", rows.stream().skip(1).map(fromFirst).toList());
    }
    Path dumps = folder.resolve("d");

    assertEnds(compare(csv, dumps, "--signal alpha"), 1, "--metric-offsets allows it");
    assertEnds(
        compare(csv, dumps, "--signal alpha --metric-offsets"), 0, "offset in decoder.alpha");
    assertEnds(
        compare(csv, dumps, "--signal code_posterior --metric-offsets --width 12"), 1, "FAIL");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "10 12 | 10 12 |                                 | 2 | --expected-radix hex",
        "10 12 | 16 18 | --expected-radix hex            | 2 | give --radix hex",
        "10 12 | 16 18 | --expected-radix hex --radix decimal | 0 | 2 words match",
        "3d 0c | -3 12 |                                 | 2 | --word-format",
        "3d 0c | -3 12 | --word-format s(6,2)            | 0 | 2 words match",
        "3d 0c | -2 12 | --word-format s(6,2)            | 1 | expected -3 (-0.75 in s(6,2))",
        "3d 0c | 61 12 | --word-format s(6,2) --radix decimal  | 1 | missing sign extension",
        "3d 0c | 61 12 | --word-format s(6,2) --radix unsigned | 0 | 2 words match",
        "3d 0c | -0.75 3 | --word-format s(6,2) --radix real | 0 | 2 words match",
        "3d 0c | -0.75 3 | --radix real                  | 2 | --word-format",
        "3d xx | 3d xx |                                 | 2 | e.txt:1: 'xx' has an X",
        "3d 0c | 3d 0c | --word-format Q3.2              | 2 | write s(6,2)",
        "3d 0c | 3d    | --frames 1                      | 2 | --frame-length",
        "3d 0c | 3d    | --frames 1 --frame-length 1     | 0 | partial"
      })
  void comparesTwoFilesWithNoManifest(
      String expected, String actual, String options, int exitCode, String text)
      throws IOException {
    Outcome outcome =
        compare(
            dump("e.txt", List.of(expected)),
            dump("a.txt", List.of(actual)),
            options == null ? "" : options);

    assertEnds(outcome, exitCode, text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"version\" : 1     | \"version\" : 2     | use a newer release",
        "turbofix-vectors    | other               | is not a manifest",
        "\"steps\" : 12      | \"steps\" : 11      | is damaged",
        "decoder/llr.hex     | ../llr.hex          | lies outside the folder",
        "\"blocks\" :        | \"blocks\"          | cannot be read at line"
      })
  void refusesAManifestThatItCannotTrust(String from, String to, String message)
      throws IOException {
    String text = Files.readString(vectors.resolve("manifest.json"));
    Files.writeString(folder.resolve("manifest.json"), text.replaceFirst(from, to));

    assertEnds(compare(folder, vectors, ""), 2, message);
  }

  @Test
  void refusesVectorsThatAreCutShort() throws IOException {
    Files.copy(vectors.resolve("manifest.json"), folder.resolve("manifest.json"));
    dump("core/size.hex", lines("core/size"));
    List<String> some = lines("decoder/alpha").subList(0, 192);

    assertEnds(
        compare(dump("decoder/alpha.hex", some), dump("a.hex", some), ""), 2, "has 192 words");
  }
}
