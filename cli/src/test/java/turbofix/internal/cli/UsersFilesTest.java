package turbofix.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import turbofix.internal.files.numbers.PermutationFile;

/** The commands on files as instruments and other tools write them. */
class UsersFilesTest {
  private static final String ILA =
      "Sample in Buffer,Sample in Window,TRIGGER,core/ok,core/llr[7:0]~Radix - UNSIGNED,UNSIGNED,UNSIGNED,HEX,";
  private static final String END = "$enddefinitions $end~";
  private static final Map<String, String> FILES =
      Map.ofEntries(
          Map.entry("right.dec", "17~32~9"),
          Map.entry("wrong.dec", "11~20~9"),
          Map.entry("near.dec", "18~31~9"),
          Map.entry("hex.csv", ILA + "HEX~0,0,1,1,11~1,1,0,1,20~2,2,0,1,09"),
          Map.entry("stalls.csv", ILA + "SIGNED~0,0,1,1,17~1,1,0,0,-3~2,2,0,1,32~3,3,0,1,9"),
          Map.entry(
              "tap.csv",
              "Data:~time unit: ns, dut:u|data[7..0],~0, 00010001,~1, 00100000,~2, 00001001,"),
          Map.entry(
              "saved.mem",
              "// format=mti addressradix=d dataradix=h version=1.0 wordsperline=2~0: 11 20~2: 09"),
          Map.entry("timed.csv", "0,17~1000,32~2000,9"),
          Map.entry("short.csv", "0,17~1,32~2,9"),
          Map.entry(
              "ila.vcd",
              "$var reg 8 a top/core/llr [7:0] $end $var reg 1 b top/core/ok $end "
                  + END
                  + "#0 b10001 a 1b #1 0b #4000000000000 b100000 a 1b #4000000000001 b1001 a"),
          Map.entry("held.vcd", "$var reg 8 a llr $end " + END + "#7 b1 a #9 b10 a #10"),
          Map.entry("held.dec", "1~1~2"),
          Map.entry(
              "sim.vcd",
              "$var reg 8 a llr $end $var reg 1 c aclk $end " + END + "#0 b1 a 0c #5000000 1c"),
          Map.entry(
              "up.vcd",
              "$var reg 1 a d [0] $end $var reg 1 b d [1] $end $var reg 1 c d [2] $end "
                  + END
                  + "#0 0a 1b 1c"),
          Map.entry(
              "down.vcd",
              "$var reg 1 c d [2] $end $var reg 1 b d [1] $end $var reg 1 a d [0] $end "
                  + END
                  + "#0 1a 1b 0c"),
          Map.entry("three.dec", "3"),
          Map.entry(
              "ghdl.vcd",
              "$var integer 32 a n $end " + END + "#0 b" + "1".repeat(30) + "01 a #1 b101 a"),
          Map.entry("narrow.hex", "3d~05"),
          Map.entry("port.hex", "3d~05"),
          Map.entry("bits.dec", "0~0~1~1~0~1"),
          Map.entry("bits.txt", "001101"),
          Map.entry("four.tfx", "system { receiver = uncoded; frame = 4 }; decoder.llr = s(8,0)"),
          Map.entry(
              "coded.tfx",
              "system { receiver = convolutional; frame = 2 }; code { forward = [5,7]; end = truncated }"),
          Map.entry("blank.csv", "llr_0,llr_1~1.5,~-1.25,~2.0,~0.5,"),
          Map.entry("times.csv", "0.0,1.5~0.25,-1.5"),
          Map.entry("seconds.csv", "seconds,value~0.0,1.5~0.25,-1.5"),
          Map.entry("packed.hex", "0x04fd02ff"),
          Map.entry(
              "four.vcd", "$var reg 16 a input $end " + END + "#0 b1011111111 a #1 b10011111101 a"),
          Map.entry("complex.csv", "-1.5+2i,-3+4i"),
          Map.entry("counted.itl", "1~~4~~3 0 2 1"),
          Map.entry("tables.itl", "2~~2~~1 0~0 1"),
          Map.entry("order.mem", "// format=mti addressradix=h dataradix=b~0: 11 00 10 01"),
          Map.entry("order.csv", "time,p~0.5,3~1.5,0~2.5,2~3.5,1"),
          Map.entry("positions.csv", "0,~1,~2,~3,"),
          Map.entry("positions.txt", "position index~0~1~2~3"));

  @TempDir Path folder;

  @BeforeEach
  void writeFiles() throws IOException {
    for (Map.Entry<String, String> file : FILES.entrySet()) {
      write(file.getKey(), file.getValue());
    }
    Files.write(folder.resolve("llr.s8"), HexFormat.of().parseHex("ff02fd04"));
    Files.write(
        folder.resolve("llr.bin"), HexFormat.of().parseHex("000080bf00000040000040c000008040"));
  }

  private void write(String name, String lines) throws IOException {
    Files.writeString(folder.resolve(name), lines.replace('~', '\n') + "\n");
  }

  /** A word that names a file of the folder stands for its path. */
  private Outcome turbofix(String command) {
    String all = command.matches("(run|vectors) .*") ? command + " --out ." : command;
    return Outcome.of(
        Stream.of(all.split(" +"))
            .map(
                it ->
                    it.contains(".") && Files.exists(folder.resolve(it))
                        ? folder.resolve(it).normalize()
                        : it)
            .toArray());
  }

  private Outcome expect(String command, int exitCode, String text) {
    Outcome outcome = turbofix(command);
    assertThat(outcome.out() + outcome.err()).contains(text);
    assertThat(outcome.exitCode()).as(outcome.out() + outcome.err()).isEqualTo(exitCode);
    return outcome;
  }

  private List<String> result(String name) throws IOException {
    return Files.readAllLines(folder.resolve("run/" + name)).stream().skip(1).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '&',
      quoteCharacter = '`',
      value = {
        "right.dec hex.csv --column 5                                 & 0 & PASS: 3 words",
        "wrong.dec hex.csv --column 5                                 & 1 & 2 of 3 words differ",
        "right.dec hex.csv --column core/llr[7:0]                     & 0 & PASS: 3 words",
        "right.dec hex.csv --column llr --skip-lines 2                & 0 & PASS: 3 words",
        "right.dec stalls.csv --column 5 --valid core/ok              & 0 & PASS: 3 words",
        "right.dec stalls.csv --valid ok                              & 0 & PASS: 3 words",
        "right.dec tap.csv --column dut:u|data[7..0]                  & 0 & PASS: 3 words",
        "right.dec saved.mem                                          & 0 & PASS: 3 words",
        "saved.mem hex.csv --signal llr                               & 0 & PASS: 3 words",
        "right.dec near.dec                                           & 1 & no word is more than 1 LSB off",
        "right.dec wrong.dec & 1 & at most 12 LSB, and 9.49 LSB rms over the wrong words; 0 too high, 2 too low",
        "right.dec timed.csv                                          & 2 & column 1 looks like a time",
        "right.dec short.csv                                          & 2 & column 1 looks like a time",
        "short.csv right.dec                                          & 2 & --expected-column",
        "right.dec timed.csv --column 2                               & 0 & PASS: 3 words",
        "right.dec ila.vcd --signal llr --valid ok                    & 0 & PASS: 3 words",
        "right.dec ila.vcd --signal top/core/llr[7:0] --valid core/ok & 0 & PASS: 3 words",
        "right.dec ila.vcd --signal llr                               & 2 & name the clock with --clock",
        "held.dec held.vcd --signal llr                               & 0 & PASS: 3 words",
        "held.dec sim.vcd --signal llr                                & 2 & such as aclk",
        "held.vcd held.dec                                            & 2 & the waveform second",
        "three.dec up.vcd --signal d                                  & 0 & was read as [0:2]",
        "three.dec down.vcd --signal d                                & 0 & PASS: 1 words",
        "llr.s8 packed.hex --expected-raw int8 --pack 4               & 0 & PASS: 4 words",
        "packed.hex llr.bin --expected-pack 4 --raw float32           & 0 & PASS: 4 words"
      })
  void comparesWordsOfEightBits(String arguments, int exitCode, String text) {
    expect("compare " + arguments + " --word-format s(8,0)", exitCode, text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '&',
      quoteCharacter = '`',
      value = {
        "compare narrow.hex port.hex --word-format s(6,2)            & 0 & 6 bits wide, like their format. If they come from a wider port, give its --width",
        "compare narrow.hex port.hex --word-format s(6,2) --width 8  & 1 & 1 of 2 words differ",
        "compare narrow.hex ghdl.vcd --word-format s(6,2) --step-length 2 --signal n & 0 & PASS: 2 words",
        "compare bits.dec bits.txt --word-format u(1,0)              & 2 & --pack bits",
        "compare bits.dec bits.txt --word-format u(1,0) --pack bits  & 0 & PASS: 6 words",
        "run coded.tfx --block decoder --in blank.csv    & 2 & blank.csv:2: the cell in column 2 (llr_1) is blank",
        "run coded.tfx --block decoder --in times.csv    & 2 & column 1 looks like a time or an index (0, 0.25); choose the columns that hold the values with --column",
        "run coded.tfx --block decoder --in times.csv --column all & 0 & Ran 1 frame",
        "run coded.tfx --block decoder --in seconds.csv  & 2 & --column ('seconds' looks like a time",
        "run four.tfx --in complex.csv                   & 2 & '-1.5+2i' is complex",
        "run four.tfx --in llr.s8                        & 2 & --raw int8",
        "interleaver file 4 --file positions.csv         & 2 & the index column is empty",
        "interleaver file 4 --file positions.txt         & 2 & the index column is empty",
        "interleaver file 2 --file tables.itl            & 2 & the numbers 2 and 2",
        "interleaver qpp 40 --column 2                   & 2 & need the TYPE file"
      })
  void givesItsVerdictOrNamesTheCause(String command, int exitCode, String text) {
    expect(command, exitCode, text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "llr.s8 --raw int8",
        "llr.bin --raw float32",
        "packed.hex --width 32 --pack 4",
        "four.vcd --width 8"
      })
  void runTakesTheSameSamplesInEveryForm(String input) throws IOException {
    expect("run four.tfx --in " + input, 0, "Ran 1 frame");

    assertThat(result("receiver/posterior.csv")).containsExactly("-1", "2", "-3", "4");
  }

  @ParameterizedTest
  @ValueSource(strings = {"counted.itl", "order.mem", "order.csv --column p"})
  void aPermutationIsReadInEveryForm(String file) {
    assertThat(turbofix("interleaver file 4 --file " + file).out()).isEqualTo("3\n0\n2\n1\n");
  }

  @Test
  void runWritesArraysOfWordsAndOfFloats() throws IOException {
    expect("run four.tfx --in llr.s8 --raw int8 --format npy", 0, "posterior.npy");
    Path words =
        Files.copy(folder.resolve("run/receiver/posterior.npy"), folder.resolve("words.npy"));
    expect("run four.tfx --in words.npy --model float --format npy", 0, "posterior.npy");
    Path floats = folder.resolve("run/receiver/posterior.npy");

    assertThat(words).content(StandardCharsets.ISO_8859_1).contains("'|i1'", "(1, 4)");
    assertThat(Files.readAllBytes(words)).endsWith(-1, 2, -3, 4).hasSize(132);
    assertThat(floats).content(StandardCharsets.ISO_8859_1).contains("'<f8'", "(1, 4)");
    assertThat(
            ByteBuffer.wrap(Files.readAllBytes(floats))
                .order(ByteOrder.LITTLE_ENDIAN)
                .getDouble(128 + 16))
        .isEqualTo(-3);
  }

  @Test
  void complexTextFillsAComplexInput() throws IOException {
    write(
        "mimo.tfx",
        "extends \""
            + Outcome.design("mimo-flat").toAbsolutePath()
            + "\"~mimo { transmit = 2; receive = 2 }; system.frame = 30");
    write("p.csv", "2+0i,0.5-1i,3+0i");
    write("soft.txt", "(0.5+0.25j) (-0.5+0j)");
    write("variance.txt", "0.5 0.5");
    write("frames.hex", "1~1 0 1 1");

    expect(
        "run mimo.tfx --block detector --in complex.csv --in matrix=%1$s/p.csv --in soft=%1$s/soft.txt --in variance=%1$s/variance.txt --in frames=%1$s/frames.hex"
            .formatted(folder),
        0,
        "Ran 1 frame");

    assertThat(result("detector/input.csv")).containsExactly("-1.5,2,-3,4");
    assertThat(result("detector/matrix.csv")).containsExactly("2,0.5,-1,3");
  }

  @Test
  void complexTextFillsTheLikelihoodBlock() throws IOException {
    Files.copy(GoldenCase.design("wnra.tfx"), folder.resolve("wnra.tfx"));
    write("u.csv", "0.5+0.25i,-0.25+0i");
    write("p.csv", "1+0i,0.5-0.25i,0.75+0i");
    write("frames.hex", "1~1 0 0 1");

    expect(
        "run wnra.tfx --block likelihood --in u.csv --in precision=%1$s/p.csv --in frames=%1$s/frames.hex"
            .formatted(folder),
        0,
        "Ran 1 frame");

    assertThat(result("likelihood/statistic.csv")).containsExactly("0.5,0.25,-0.25,0");
    assertThat(result("likelihood/precision.csv")).containsExactly("1,0.5,-0.25,0.75");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fixed", "float"})
  void runReportsEachFramesCrc(String model) throws IOException {
    write("crc.tfx", "system { receiver = uncoded; frame = 25; crc = crc24a }");
    // The data bit 1 has the generator's low terms for its check.
    String good = Integer.toBinaryString(0x1864CFB).replace("1", "-2.5~").replace("0", "2.5~");
    write("three.txt", good + good.substring(1) + good);

    expect(
        "run crc.tfx --in three.txt --model " + model,
        0,
        "CRC: 2 of 3 pass; it fails in frame 1\n");

    JsonNode manifest = new ObjectMapper().readTree(folder.resolve("run/manifest.json").toFile());
    assertThat(manifest.at("/receiver/crc_passed")).hasToString("[true,false,true]");
  }

  @Test
  void eachFolderOfVectorsStatesItsSign() throws IOException {
    expect("vectors coded.tfx --block decoder", 0, "");
    assertThat(folder.resolve("vectors/decoder/SIGN.txt")).content().contains("ln P(0)/P(1)");
    expect("vectors coded.tfx --block decoder --flip-sign --stimuli noise", 0, "");
    assertThat(folder.resolve("vectors/decoder/SIGN.txt")).content().contains("ln P(1)/P(0)");
  }

  /** Runs turbofix in a small heap, with this text on a pipe as its standard input. */
  private String piped(String input, Object... arguments) throws IOException, InterruptedException {
    List<String> command =
        Outcome.javaCommand("-Xmx256m", "-XX:+UseParallelGC", "-XX:TieredStopAtLevel=1");
    Stream.of(arguments).map(String::valueOf).forEach(command::add);
    Path log = folder.resolve("log");
    Process process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try (OutputStream in = process.getOutputStream()) {
      in.write(input.getBytes(StandardCharsets.UTF_8));
    }
    process.waitFor();
    return Files.readString(log);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "decisions,posterior~1,-1~0,2~1,-3~0,5~",
        "$var reg 1 a decisions $end $var reg 8 b posterior $end "
            + END
            + "#0 1a b11111111 b #1 0a b10 b #2 1a b11111101 b #3 0a b101 b~"
      })
  void severalSignalsComeFromOnePassOverAPipe(String dump) throws Exception {
    expect("run four.tfx --in llr.s8 --raw int8", 0, "Ran 1 frame");

    assertThat(piped(dump.replace('~', '\n'), "compare", folder.resolve("run"), "/dev/stdin"))
        .containsPattern("receiver.decisions +ok +4 words match")
        .contains("FAIL: receiver.posterior: 1 of 4 words differ");
  }

  @Test
  void theLongestPermutationFitsASmallHeapAndALongerOneMeetsTheLimit() throws Exception {
    int most = PermutationFile.MAX_INDICES;
    String longest = reversed(most);

    assertThat(piped(longest, "interleaver", "file", most, "--file", "/dev/stdin").equals(longest))
        .isTrue();
    assertThat(piped(reversed(2_200_000), "interleaver", "file", most, "--file", "/dev/stdin"))
        .contains("more than the limit of 2097152 indices");
  }

  private static String reversed(int size) {
    StringBuilder text = new StringBuilder();
    IntStream.range(0, size).forEach(i -> text.append(size - 1 - i).append('\n'));
    return text.toString();
  }
}
