package turbofix.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.codegen.Generator;
import turbofix.internal.codegen.Prefix;
import turbofix.internal.codegen.TemplateFolder;
import turbofix.internal.language.DesignFile;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.engine.PlainDatapath;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.runner.Engine;
import turbofix.internal.study.report.Models;

/** A setting that can change nothing gets a note, and no other does. */
class IdleSettingsTest {
  private static final String SMALL = "system.frame=24 system.iterations=2 ";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mimo-flat     | mimo.transmit=2 mimo.receive=2 mimo.modulation=qpsk | demapper.max_star=max
          mimo-flat     | mimo.transmit=2 mimo.receive=2 mimo.modulation=bpsk | demapper.max_star=linear
          stbc-cdma-k4  | system.users=1 stbc.paths=1          | demapper.max_star=constant
          mimo-flat     | mimo.transmit=1 mimo.receive=1       | channel.correlation=0.7
          mimo-flat     | mimo.transmit=1                      | detector.reciprocal_bits=2
          wnra-gf4      | system.users=1 wnra.receive=1        | channel.correlation=0.7
          pccc          | system.users=1                       | channel.correlation=0.7
          pccc          | decoder.window=64                    | decoder.training=1
          pccc          | decoder.window=64                    | decoder.window_start=previous
          cdma4         | system.users=1                       | detector.soft=s(2,1)
          cdma4         | system.users=2                       | detector.gain=s(2,1)
          cdma4         | detector.type=app                    | decoder.max_star=max
          cdma4         | detector.type=app                    | quantizer.gain=0.1
          viterbi       | viterbi.input=hard                   | quantizer.noise_error=9
          convolutional | system.iterations=1                  | system.stop=unchanged
          """)
  void anIdleSettingIsNamedAndChangesNothing(String design, String context, String setting) {
    Outcome outcome = describe(design, context + " " + setting);

    assertThat(outcome.exitCode()).as(outcome.err()).isZero();
    assertThat(outcome.err()).containsPattern("note: .*" + setting.split("=")[0] + ".* no effect");
    assertThat(outcome.out()).contains("= " + setting.split("=")[1]);
    assertThat(behaviour(design, context + " " + setting)).isEqualTo(behaviour(design, context));
  }

  @ParameterizedTest
  @CsvSource({
    "mimo-flat, mimo.modulation=qam16 demapper.max_star=max",
    "mimo-flat, mimo.modulation=qpsk",
    "mimo-flat, mimo.receive=2 channel.correlation=0.7",
    "cdma4, system.users=3 detector.gain=auto system.stop=unchanged",
    "pccc, decoder.window=8 decoder.training=1"
  })
  void aSettingThatCountsGetsNoNote(String design, String settings) {
    Outcome outcome = describe(design, settings);

    assertThat(outcome.exitCode()).as(outcome.err()).isZero();
    assertThat(outcome.err()).isEmpty();
  }

  private static Outcome describe(String design, String settings) {
    Stream<String> options = overrides(settings).stream().map(it -> "--set=" + it);
    return Outcome.of(
        Stream.concat(Stream.of("describe", "--resolved", Outcome.design(design)), options)
            .toArray());
  }

  private static List<String> overrides(String settings) {
    return List.of((SMALL + settings).split(" "));
  }

  /** The errors of some noisy frames, and the Verilog without its comments. */
  private static List<String> behaviour(String name, String settings) {
    Design design = DesignFile.load(Outcome.design(name), overrides(settings)).design();
    List<String> seen = new ArrayList<>();
    for (Model model : Models.of(design)) {
      Engine engine = new Engine(design, PlainDatapath.of(design, model));
      for (int frame = 0; frame < 8; frame++) {
        seen.add(
            Arrays.toString(engine.run(new OperatingPoint(1, -2), frame, 1).get(0).bitErrors()));
      }
    }
    if (design.hasFixedModel()) {
      Map<String, String> verilog =
          new Generator(design, Prefix.DEFAULT, "", TemplateFolder.NONE, List.of()).verilog();
      verilog.values().forEach(text -> seen.add(text.replaceAll("//.*", "")));
    }
    return seen;
  }
}
