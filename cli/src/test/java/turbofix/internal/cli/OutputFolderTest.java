package turbofix.internal.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import turbofix.internal.files.AtomicFiles;
import turbofix.internal.files.FolderLock;
import turbofix.internal.files.InputException;
import turbofix.internal.files.OutputFolder;

/** What a second run, a killed one and a full disk do to an output folder. */
@SuppressWarnings("try") // The locks are only held.
class OutputFolderTest {
  private static final String TINY =
      "system { receiver = convolutional; frame = 8 }; code { feedback = 7; forward = 5 }";
  private static final String OTHER = " --set=decoder.llr=s(4,0)";
  private static final String FLOW_RESULT = "{\n  \"regression\" : {\n \"status\" : \"PASS\" } }";

  @TempDir Path out;
  @TempDir Path work;

  @BeforeEach
  void writeTheDesign() throws IOException {
    Files.writeString(work.resolve("tiny.tfx"), TINY);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "flow",
        "generate",
        "vectors",
        "run --in none.txt",
        "regress",
        "regress --bogus",
        "synth",
        "sim",
        "sweep --vary decoder.scale=1,0.5",
        "optimize --max-loss 0.1",
        "ranges",
        "exit"
      })
  void aSecondRunIsRefusedAndTouchesNothing(String command) throws IOException {
    leaveAPass();
    Map<Path, String> before = contents(out);

    try (FolderLock first = new FolderLock(out, Assertions::fail)) {
      Outcome second = run(command);

      assertThat(second.exitCode()).isEqualTo(ExitCodes.BAD_INPUT);
      assertThat(second.err()).contains("another run is writing to " + out);
    }
    assertThat(contents(out)).isEqualTo(before);
  }

  @Test
  void shardsShareAFolderButAMergeNeedsItAlone() {
    String shard = "sim --ebn0 1 --frames 2 --shard 1/1";
    try (FolderLock sibling = new FolderLock(out.resolve("shard-9"), Assertions::fail);
        FolderLock whole = new FolderLock(out, Assertions::fail)) {
      assertThat(run(shard).exitCode()).isZero();
      assertThat(Outcome.of("merge", out, "--out", out).err()).contains("another run");
    }
  }

  @Test
  void aRefusedDesignLeavesNoFolder() {
    Outcome.of("generate", "absent.tfx", "--out", out.resolve("a/b"));

    assertThat(out).isEmptyDirectory();
  }

  @Test
  void resultsAboutOtherCodeAreMarkedAndKept() {
    run("generate");
    leaveAPass();

    assertThat(run("generate").err()).isEmpty();
    assertThat(out.resolve("report.html")).exists();

    assertThat(run("generate" + OTHER).err()).contains("marked as outdated");
    for (String result : List.of("report.html", "result.json", "synth/synth.json")) {
      assertThat(out.resolve(result)).doesNotExist();
      assertThat(out.resolve(result.replace(".", ".outdated."))).content().contains("PASS");
    }
    assertThat(out.resolve("regress/junit.xml")).content().contains("errors=\"1\"");
  }

  @Test
  void aSimulationStaysAndSoDoesARegressionOfTheSameCode() throws IOException {
    run("sim --ebn0 1 --frames 2");
    assertThat(run("regress --sim c --stimuli both --block decoder").exitCode()).isZero();
    Map<Path, String> results = contents(out);

    run("generate");
    assertThat(contents(out)).containsAllEntriesOf(results);

    assertThat(run("regress --sim c --stimuli both --block decoder" + OTHER).err())
        .contains("are of another design");
    assertThat(out.resolve("regress/OTHER-DESIGN.txt")).exists();

    run("generate --prefix own");
    assertThat(out.resolve("regress/c-decoder.log")).doesNotExist();
    assertThat(out.resolve("regress/c-decoder.outdated.log")).content().contains("PASS");
  }

  /** A folder in a file's place stops the run among its renames, just as a kill would. */
  @ParameterizedTest
  @ValueSource(strings = {"generate", "vectors"})
  void aRunThatEndsHalfwayIsMarkedAndTheNextMendsIt(String command) throws Exception {
    run("generate");
    Map<Path, String> whole = contents(out);
    Path staged = work.resolve("staged");
    Outcome.of(command, work.resolve("tiny.tfx"), OTHER.strip(), "--out", staged);
    Files.delete(staged.resolve(".turbofix-generated"));
    Path obstacle = out.resolve("vectors/manifest.json");
    Consumer<Set<String>> obstruct =
        changing -> assertThat(obstacle.toFile().delete() && obstacle.toFile().mkdir()).isTrue();
    String scope = command.equals("vectors") ? "vectors/" : "";

    assertThatThrownBy(() -> new OutputFolder(out).publish(staged, scope, false, obstruct))
        .isInstanceOf(InputException.class);
    Files.delete(obstacle);
    Files.createFile(out.resolve("vectors/." + UUID.randomUUID() + ".part"));

    assertThat(out).isDirectoryContaining("glob:**/TURBOFIX-UNFINISHED*.txt");
    Process make = new ProcessBuilder("make", "-C", out.toString(), "c").start();
    assertThat(make.getErrorStream()).asString(UTF_8).contains("has not finished");
    assertThat(make.waitFor()).isNotZero();
    assertThat(Outcome.of("compare", out.resolve("vectors"), staged.resolve("vectors")).err())
        .contains("has not finished");
    assertThat(
            Outcome.of(
                    "regress", work.resolve("tiny.tfx"), "--rtl", out.resolve("rtl"), "--out", work)
                .err())
        .contains("has not finished");

    assertThat(run(command).exitCode()).isZero();
    assertThat(contents(out)).isEqualTo(whole);
  }

  @ParameterizedTest
  @ValueSource(strings = {"interleaver qpp 40", "--version", "help sim"})
  void lostOutputIsAnError(String command) throws Exception {
    List<String> words = Outcome.javaCommand("-XX:TieredStopAtLevel=1");
    words.addAll(List.of(command.split(" ")));

    Process turbofix = new ProcessBuilder(words).redirectOutput(new File("/dev/full")).start();

    assertThat(turbofix.getErrorStream())
        .asString(UTF_8)
        .contains("cannot write to standard output");
    assertThat(turbofix.waitFor()).isEqualTo(ExitCodes.BAD_INPUT);
  }

  private void leaveAPass() {
    for (String file :
        List.of("report.html", "result.json", "synth/synth.json", "regress/junit.xml")) {
      AtomicFiles.write(out.resolve(file), FLOW_RESULT);
    }
  }

  private Outcome run(String command) {
    Stream<Object> rest = Stream.of(work.resolve("tiny.tfx"), "--out", out);
    return Outcome.of(Stream.concat(Stream.of(command.split(" ")), rest).toArray());
  }

  private static Map<Path, String> contents(Path folder) throws IOException {
    Map<Path, String> contents = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        contents.put(file, Files.readString(file, ISO_8859_1));
      }
    }
    return contents;
  }
}
