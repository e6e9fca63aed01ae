package turbofix.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import turbofix.internal.language.DesignFile;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.engine.Intake;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.netlist.Inlet;
import turbofix.internal.model.receiver.Design;

/** The whole of each receiver for antennas, in {@code vectors} and {@code run}. */
class AntennaReceiverTest {
  private static final int FRAMES = 12;
  private static final int ITERATIONS = 4;
  private static final String EACH_DECISION = "receiver/iteration_decisions";
  private static final Case DRAKE = new Case("stbc-cdma-k4-drake", 5, "system.frame=20");

  @TempDir Path out;

  /** A small design, at an Eb/N0 where its errors change from one iteration to the next. */
  record Case(String name, int ebn0Db, String changes) {
    List<String> settings() {
      return List.of((changes + " system.iterations=" + ITERATIONS).split(" "));
    }

    Design design() {
      return DesignFile.load(Outcome.design(name), settings()).design();
    }
  }

  static Stream<Case> receivers() {
    return Stream.of(
        new Case("mimo-gstbc", 4, "mimo.transmit=4 mimo.receive=2 system.frame=20"),
        new Case("mimo-flat", 8, "system.frame=30 system.stop=unchanged"),
        new Case("stbc-cdma-k4", 2, "system.frame=20"),
        DRAKE,
        new Case("wnra-gf4", 3, "system.frame=16"));
  }

  private Outcome succeed(String command, Case receiver, String options) {
    String all = "--set " + String.join(" --set ", receiver.settings()) + " " + options;
    Outcome outcome = Outcome.ofStudy(command, receiver.name(), out, all);
    assertThat(outcome.exitCode()).as(outcome.out() + outcome.err()).isZero();
    return outcome;
  }

  private void writeVectors(Case receiver, String more) {
    String options = "--block receiver --receiver-frames %s --ebn0 %s%s";
    succeed("vectors", receiver, options.formatted(FRAMES, receiver.ebn0Db(), more));
  }

  private void runOn(Case receiver, String pattern, String options) {
    StringBuilder all = new StringBuilder(options);
    for (Inlet inlet : receiver.design().netlist().inlets()) {
      all.append(" --in " + inlet.name() + "=" + out.resolve(pattern.formatted(inlet.name())));
    }
    succeed("run", receiver, all.toString());
  }

  private List<String> lines(String file) throws IOException {
    List<String> lines = Files.readAllLines(out.resolve(file));
    return lines.subList(file.endsWith(".csv") ? 1 : 0, lines.size());
  }

  /** Bit errors after each iteration, by the files. */
  private List<Integer> errors(String decisionFile) throws IOException {
    List<String> data = lines("vectors/receiver/data.hex");
    List<String> decisions = lines(decisionFile);
    assertThat(decisions).hasSize(ITERATIONS * data.size());
    int bits = data.size() / FRAMES;
    int[] errors = new int[ITERATIONS];
    for (int at = 0; at < decisions.size(); at++) {
      String sent = data.get(at / (ITERATIONS * bits) * bits + at % bits);
      errors[at / bits % ITERATIONS] += decisions.get(at).equals(sent) ? 0 : 1;
    }
    return Arrays.stream(errors).boxed().toList();
  }

  private List<Integer> simulatedErrors(Case receiver, String model) throws IOException {
    String options = "--threads 1 --frames %s --ebn0 %s --model %s";
    succeed("sim", receiver, options.formatted(FRAMES, receiver.ebn0Db(), model));
    List<Integer> errors =
        lines("ber.csv").stream().map(row -> Integer.valueOf(row.split(",", -1)[5])).toList();
    assertThat(errors.stream().distinct()).hasSizeGreaterThan(1);
    return errors;
  }

  @ParameterizedTest
  @MethodSource("receivers")
  void theVectorsHaveSimsErrorsAndRunGivesThemBack(Case receiver) throws IOException {
    writeVectors(receiver, "");
    assertThat(errors("vectors/" + EACH_DECISION + ".hex"))
        .isEqualTo(simulatedErrors(receiver, "fixed"));
    runOn(receiver, "vectors/receiver/%s.hex", "--format hex");
    for (String output :
        List.of("iteration_posterior", "iteration_decisions", "posterior", "decisions")) {
      String file = "receiver/" + output + ".hex";
      assertThat(lines("run/" + file)).isEqualTo(lines("vectors/" + file));
    }
  }

  @ParameterizedTest
  @MethodSource("receivers")
  void aFloatRunOnSimsSamplesHasSimsErrors(Case receiver) throws IOException {
    writeVectors(receiver, "");
    Design design = receiver.design();
    FrameBatch batch = new FrameBatch(design);
    batch.generate(new OperatingPoint(1, receiver.ebn0Db()), 0, FRAMES);
    Intake intake = new Intake(design, Model.FLOAT);
    List<Inlet> inlets = design.netlist().inlets();
    for (int inlet = 0; inlet < inlets.size(); inlet++) {
      List<String> values = new ArrayList<>();
      for (int frame = 0; frame < FRAMES; frame++) {
        Arrays.stream(intake.receive(batch, frame)[inlet]).forEach(it -> values.add("" + it));
      }
      Files.write(out.resolve(inlets.get(inlet).name() + ".txt"), values);
    }
    runOn(receiver, "%s.txt", "--model float");
    assertThat(errors("run/" + EACH_DECISION + ".csv"))
        .isEqualTo(simulatedErrors(receiver, "float"));
  }

  @Test
  void oneFramesChannelServesEveryFrame() throws IOException {
    succeed("vectors", DRAKE, "--block receiver");
    Path input = out.resolve("vectors/receiver/input.hex");
    Files.writeString(input, Files.readString(input).repeat(3));
    runOn(DRAKE, "vectors/receiver/%s.hex", "--format hex");
    List<List<String>> thrice = Collections.nCopies(3, lines("vectors/receiver/posterior.hex"));
    assertThat(lines("run/receiver/posterior.hex"))
        .isEqualTo(thrice.stream().flatMap(List::stream).toList());
  }

  @Test
  void theOtherSignNegatesTheLlrsAndNothingElse() throws IOException {
    String options = "--stimuli noise --format csv --trace rake,mapper,decorrelator.estimate";
    succeed("vectors", DRAKE, options);
    Path plain = Files.move(out.resolve("vectors"), out.resolve("plain"));
    succeed("vectors", DRAKE, options + " --flip-sign");
    List<String> negated = new ArrayList<>();
    for (String block : List.of("mapper", "detector", "decorrelator", "rake", "receiver")) {
      try (Stream<Path> files = Files.list(plain.resolve(block))) {
        for (Path file : files.filter(it -> it.toString().endsWith(".csv")).toList()) {
          String name = plain.relativize(file).toString();
          if (Files.mismatch(file, out.resolve("vectors/" + name)) >= 0) {
            assertThat(numbers("vectors/" + name))
                .isEqualTo(IntStream.of(numbers("plain/" + name)).map(it -> -it).toArray());
            negated.add(name.replace(".csv", ""));
          }
        }
      }
    }
    assertThat(negated)
        .containsExactlyInAnyOrder(
            "mapper/prior", "rake/extrinsic", "receiver/iteration_posterior", "receiver/posterior");

    Outcome compared =
        Outcome.of("compare", plain, out.resolve("vectors"), "--flip-sign", "--radix", "decimal");
    assertThat(compared.out()).as(compared.err()).contains("PASS: ");
    runOn(DRAKE, "vectors/receiver/%s.csv", "--radix decimal --format csv --flip-sign");
    assertThat(lines("run/receiver/posterior.csv"))
        .isEqualTo(lines("vectors/receiver/posterior.csv"));
  }

  private int[] numbers(String file) throws IOException {
    return lines(file).stream()
        .flatMap(row -> Stream.of(row.split(",", -1)))
        .mapToInt(Integer::parseInt)
        .toArray();
  }

  @Test
  void theFramesThatFailedInSimAreWrongInTheVectors() throws IOException {
    simulatedErrors(DRAKE, "fixed");
    int failed = Integer.parseInt(lines("ber.csv").get(ITERATIONS - 1).split(",", -1)[14]);
    succeed("vectors", DRAKE, "--block receiver --failed " + out.resolve("result.json"));
    List<String> data = lines("vectors/receiver/data.hex");
    List<String> decisions = lines("vectors/receiver/decisions.hex");
    int bits = 4 * 20;
    assertThat(data).isNotEmpty().hasSize(failed * bits);
    for (int at = 0; at < data.size(); at += bits) {
      assertThat(decisions.subList(at, at + bits)).isNotEqualTo(data.subList(at, at + bits));
    }
  }
}
