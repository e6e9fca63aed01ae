package turbofix.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.study.cluster.Build;
import turbofix.internal.study.shards.ShardFile;

class ShardTest {
  private static final String RUN = "--ebn0 3,5 --frames 4";

  @TempDir Path farm;
  @TempDir Path whole;
  @TempDir Path merged;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sim | 3 | --ebn0 5,7,8 --frames 200 --seed 4 --split | loss.csv",
        "sim | 4 | --ebn0 -1,7,8.5,11 --frame-errors 30 --max-frames 301 | ber.csv",
        "sweep | 3 | --vary system.frame=0,64,96,128 --budget 100 --target-ber 1e-2 | sweep.csv"
      })
  void aMergeWritesTheUnshardedRunsFilesWithoutTheDesignFile(
      String command, int shards, String options, String table, @TempDir Path home)
      throws IOException {
    Path design = Files.copy(Outcome.design("uncoded"), home.resolve("mine.tfx"));
    Outcome expected = run(command, design, whole, options);
    for (int shard = shards; shard >= 1; shard--) {
      Outcome part = run(command, design, farm, options + " --shard " + shard + "/" + shards);
      assertThat(part.exitCode()).as(part.err()).isZero();
    }
    Files.delete(design);

    Outcome merge = Outcome.of("merge", farm, "--out", merged, "--threads", 1);

    assertThat(merge.exitCode()).as(merge.err()).isZero();
    assertThat(merge.out().replace(merged.toString(), whole.toString())).isEqualTo(expected.out());
    assertThat(LongRunTest.results(merged))
        .containsKey(table)
        .isEqualTo(LongRunTest.results(whole));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--ebn0 3,5 --frames 4 --shard 1/2 | are both shard 1/2",
        "--ebn0 3,5 --frames 4 --shard 2/3 | shards of different N overlap",
        "--ebn0 3,5 --frames 4 --shard 2/2 --seed 2 | --seed is 1 in one and 2 in the other",
        "--ebn0 3,5 --frames 4 --shard 2/2 --model fixed | --model is both in one and fixed",
        "--ebn0 3,5 --frames 4 --shard 2/2 --set system.frame=8 | system.frame is 1024 in one",
        "--ebn0 3,6 --frames 4 --shard 2/2 | --ebn0 is 3,5 in one and 3,6",
        "--ebn0 3,5 --frames 6 --shard 2/2 | --frames is 4 in one and 6"
      })
  void shardsThatDoNotFitTogetherAreRefused(String other, String message) {
    sim(farm, RUN + " --shard 1/2");
    sim(whole, other);

    assertRefused(Outcome.of("merge", farm, whole, "--out", merged), message);
  }

  @Test
  void sweepsOfEqualDesignsThatVaryUnequallyAreRefused() {
    Path design = GoldenCase.design("convolutional.tfx");
    String sweep = "--vary decoder.llr=s(5,1) --budget 100 --target-ber 0.1 --shard ";
    run("sweep", design, farm, sweep + "2/3");
    // Its default is decoder.llr, and so follows the sweep.
    run("sweep", design, farm, sweep + "3/3 --set decoder.extrinsic=s(6,2)");

    assertRefused(merge(), "different runs: the varied designs is");
  }

  @Test
  void missingAndUnfinishedShardsAreNamedAndResume() throws IOException {
    assertRefused(merge(), "there is no finished shard in");
    List.of(1, 3, 7).forEach(shard -> sim(farm, RUN + " --shard " + shard + "/7"));
    // A folder in the way of its file leaves this shard with a checkpoint alone.
    Path blocked = Files.createDirectories(file(2, 7));
    assertThat(sim(farm, RUN + " --shard 2/7").exitCode()).isEqualTo(2);
    assertRefused(merge(), "shards 2,4-6 of 7 are missing; unfinished: shard-2-of-7;");

    Files.delete(blocked);
    assertThat(sim(farm, RUN + " --shard 1/7 --resume").out()).contains("finished already");
    assertThat(sim(farm, RUN + " --shard 2/7 --resume").err()).contains("resuming from");
    List.of(4, 5, 6).forEach(shard -> sim(farm, RUN + " --shard " + shard + "/7 --resume"));
    assertThat(merge().exitCode()).isZero();
    sim(whole, RUN);
    assertThat(LongRunTest.results(merged)).isEqualTo(LongRunTest.results(whole));
  }

  @Test
  void anEarlierRunsShardDoesNotPassForThatOfAnUnfinishedOne() throws IOException {
    sim(farm, RUN + " --shard 1/1");
    Files.createFile(file(1, 1).resolveSibling("sim.checkpoint"));

    assertRefused(merge(), "is older than the run in its folder; unfinished: shard-1-of-1");
  }

  @Test
  void aFileOfAnotherKindIsNotCalledDamaged() throws IOException {
    Path result = Files.writeString(farm.resolve("ber.csv"), "model,ebn0_db\n");

    assertRefused(Outcome.of("merge", result, "--out", merged), "name .shard files");
  }

  @Test
  void mixedBuildsAreRefusedAndAnOlderOneIsNamed() {
    sim(farm, RUN + " --shard 1/2");
    sim(farm, RUN + " --shard 2/2");

    relabel(file(2, 2));
    assertRefused(merge(), "the build is " + Build.id() + " in one and older in the other");
    relabel(file(1, 2));
    Outcome older = merge();
    assertThat(older.exitCode()).isZero();
    assertThat(older.err()).contains("warning:", "build older, and this is");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "' 0 ' | ' 1 ' | is damaged",
        "(?<=shard. : )1 | 2 | is damaged",
        "(?s).{200}$ | '' | is damaged",
        "(?s).+ | $0$0 | is damaged",
        "(?s).+ | '' | is no shard",
        "(?<=format_version. : )1 | 2 | needs a newer turbofix"
      })
  void aDamagedOrNewerShardIsRefused(String pattern, String replacement, String message)
      throws IOException {
    sim(farm, RUN + " --shard 1/1");
    Files.writeString(file(1, 1), Files.readString(file(1, 1)).replaceFirst(pattern, replacement));

    assertRefused(merge(), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sim | --ebn0 3 --shard 0/4 | shards count from 1 to 4",
        "sim | --ebn0 3 --shard 5/4 | shards count from 1 to 4",
        "sim | --ebn0 3 --shard 4 | takes I/N",
        "sim | --shard 1/4 | --shard needs --ebn0",
        "optimize | --max-loss 0.1 --shard 1/4 | optimize has no --shard",
        "sim | --master 127.0.0.1 | --master takes spark://HOST:PORT"
      })
  void aWrongRequestIsRefused(String command, String options, String message) {
    assertRefused(Outcome.ofStudy(command, "uncoded", farm, options), message);
  }

  @Test
  void aMasterWithoutTheSparkModuleSaysHowToGetIt() {
    Outcome outcome = sim(farm, RUN + " --master local[1]");

    assertThat(outcome.err()).contains("needs the Spark module", "launcher").hasLineCount(1);
    assertThat(outcome.exitCode()).isEqualTo(3);
  }

  private static void relabel(Path file) {
    ShardFile it = ShardFile.read(file);
    Map<String, String> run = new LinkedHashMap<>(it.run());
    run.put("the build", "older");
    new ShardFile(it.shard(), run, it.arguments(), it.designs(), it.counts()).write(file);
  }

  private Path file(int shard, int shards) {
    return farm.resolve("shard-" + shard + "-of-" + shards).resolve("sim.shard");
  }

  private Outcome merge() {
    return Outcome.of("merge", farm, "--out", merged);
  }

  private void assertRefused(Outcome outcome, String message) {
    assertThat(outcome.err()).contains(message).hasLineCount(1);
    assertThat(outcome.exitCode()).isEqualTo(2);
    assertThat(merged).isEmptyDirectory();
  }

  private static Outcome sim(Path out, String options) {
    return Outcome.ofStudy("sim", "uncoded", out, options + " --threads 1");
  }

  private static Outcome run(String command, Path design, Path out, String options) {
    Stream<Object> start =
        Stream.of(command, design, "--set", "system.frame=100", "--threads", 1, "--out", out);
    return Outcome.of(Stream.concat(start, Stream.of(options.split(" "))).toArray());
  }
}
