package turbofix.internal.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static turbofix.internal.language.Designs.parse;
import static turbofix.internal.language.Designs.shipped;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import turbofix.internal.files.InputException;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.engine.PlainDatapath;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.runner.Engine;

/** Any code over any medium. */
class LinkChoicesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "system.medium=single",
        "system.medium=single channel.fading=per-frame",
        "system.medium=single channel.modulation=psk8",
        "system.medium=single channel.modulation=qam256 channel.type=rayleigh",
        "system.medium=cdma channel.correlation=0.3",
        "system.medium=mimo channel.modulation=qam16 mimo.transmit=2 mimo.receive=4",
        "system.medium=stbc-cdma system.users=2 channel.modulation=qpsk",
        "system.medium=stbc-cdma system.users=2 stbc.detection=drake"
      })
  void everyBinaryCodeGetsThroughACleanChannel(String medium) {
    for (String code : List.of("uncoded", "convolutional", "viterbi", "pccc", "sccc")) {
      LoadedDesign loaded = parse("system { frame = 41; code = " + code + " }", medium.split(" "));
      Design design = loaded.design();

      assertThat(parse(loaded.text()).settings()).isEqualTo(loaded.settings());
      for (Model model : Model.values()) {
        Engine engine = new Engine(design, PlainDatapath.of(design, model));
        assertThat(engine.run(new OperatingPoint(1, 70), 0, 1).get(0).bitErrors())
            .as("%s, %s", code, model)
            .containsOnly(0);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "turbo-mud, convolutional, cdma",
    "pccc, pccc, single",
    "sccc, sccc, single",
    "mud-sccc, sccc, cdma",
    "mud-pccc, pccc, cdma",
    "convolutional, convolutional, single",
    "viterbi, viterbi, single",
    "uncoded, uncoded, single",
    "mimo, convolutional, mimo",
    "stbc-cdma, convolutional, stbc-cdma",
    "wnra, wnra, multipath"
  })
  void aPresetIsACodeAndAMedium(String receiver, String code, String medium) {
    LoadedDesign preset = parse("", "system.receiver=" + receiver);
    LoadedDesign chosen = parse("", "system.code=" + code, "system.medium=" + medium);

    assertThat(chosen.settings()).doesNotContainKey("system.receiver");
    assertThat(preset.settings())
        .doesNotContainKeys("system.code", "system.medium", "channel.modulation", "channel.fading");
    assertThat(chosen.text(it -> !it.matches("system.(code|medium)")))
        .isEqualTo(preset.text(it -> !it.equals("system.receiver")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          lte           | system.code=wnra         | likelihoods of whole symbols
          lte           | system.medium=multipath  | likelihoods of whole symbols
          wnra-gf4      | system.medium=mimo       | likelihoods of whole symbols
          wnra-gf4      | channel.modulation=qam16 | set wnra.modulation
          cdma4         | channel.modulation=qpsk  | the cdma medium is real
          stbc-cdma-k4-drake | channel.modulation=qpsk | set stbc.detection = joint
          lte-8-engines | channel.modulation=qam16 | several engines need BPSK with no block
          lte           | channel.modulation=qam16 system.users=2 | takes one user
          lte           | channel.modulation=qam16 system.order=[decoder1,demapper,decoder2] | must start with the demapper
          lte           | channel.modulation=qam16 channel.amplitudes=2 | no effect with system.receiver = pccc and channel.modulation = qam16
          lte           | channel.type=awgn channel.fading=per-frame | no effect with channel.type = awgn
          viterbi       | channel.modulation=qam16 viterbi.input=hard | a hard decoder cannot follow a demapper
          viterbi       | channel.modulation=qam16 system.order=[demapper,viterbi] | no soft output to feed back
          mimo-flat     | channel.modulation=qpsk mimo.modulation=qam64 | no effect with mimo.modulation = qam64
          mimo-flat     | demapper.statistic=auto  | no effect with system.medium = mimo
          """)
  void aPairThatMakesNoSenseIsRefusedWithItsReason(String name, String overrides, String reason) {
    assertThatThrownBy(() -> shipped(name, overrides.split(" ")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void theDemapperRunsOnceUnlessTheOrderNamesIt() {
    String text = "system { receiver = pccc; iterations = 2 }\nchannel.modulation = qam16";

    assertThat(runs(parse(text))).isEqualTo("demapper decoder1 decoder2 decoder1 decoder2");
    assertThat(runs(parse(text, "system.order=[demapper,decoder1,decoder2]")))
        .isEqualTo("demapper decoder1 decoder2 demapper decoder1 decoder2");
  }

  private static String runs(LoadedDesign loaded) {
    return String.join(
        " ",
        loaded.design().netlist().stages().stream()
            .flatMap(stage -> stage.activations().stream().map(Activation::block))
            .toList());
  }

  @Test
  void aLaterChoiceSetsAsideWhatItLeavesWithNoUse() {
    assertThat(
            shipped("mimo-turbo", "system.receiver=turbo-mud", "interleaver.type=random").ignored())
        .contains("system.code", "system.medium", "system.order", "mimo.fading");
    assertThat(shipped("umts", "system.code=viterbi").ignored())
        .contains("system.iterations", "interleaver.type");

    String modulated = shipped("lte", "channel.modulation=qam16").text();
    assertThat(parse(modulated, "channel.modulation=bpsk").design().blocks())
        .doesNotContainKey("demapper");
    assertThat(parse(shipped("lte").text(), "channel.modulation=qam16").ignored())
        .containsExactly("channel.correlation", "channel.amplitudes");
  }

  @Test
  void theLaterOfTheModulationsTwoNamesWins() {
    assertThat(shipped("mimo-flat", "channel.modulation=qam256").settings())
        .containsEntry("mimo.modulation", "qam256");
    assertThat(
            parse("system.medium = mimo; channel.modulation = qam16", "mimo.modulation=psk8")
                .settings())
        .containsEntry("mimo.modulation", "psk8");
  }

  /** The data bits in a symbol of one stream, counted by hand. */
  @ParameterizedTest
  @CsvSource({
    "uncoded, channel.modulation=qam256, 1024, 128",
    "lte, channel.modulation=qam64, 6144, 3074",
    "cdma4, system.users=4, 1024, 2048",
    "mimo-flat, system.users=1, 1022, 512",
    "stbc-cdma-k4-drake, system.users=4, 128, 264"
  })
  void aSymbolsEnergyIsThatOfItsDataBits(String name, String override, double bits, int symbols) {
    assertThat(shipped(name, override).design().esn0OffsetDb())
        .isCloseTo(10 * Math.log10(bits / symbols), within(1e-6));
  }
}
