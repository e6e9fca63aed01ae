package turbofix.internal.language;

import static org.assertj.core.api.Assertions.assertThat;
import static turbofix.internal.language.Designs.decoder;
import static turbofix.internal.language.Designs.parse;
import static turbofix.internal.language.Designs.shipped;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.channel.ChannelSpec;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.engine.PlainDatapath;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.runner.Engine;
import turbofix.internal.model.step.StepBlock;

class ReceiversTest {
  private static final String SHIPPED = "turbofix.internal.language.Designs#shippedNames";

  @ParameterizedTest
  @CsvSource({
    "turbo-mud, 4, 5, detector interleaver decoder",
    "pccc, 1, 5, decoder1 interleaver decoder2",
    "sccc, 1, 5, inner interleaver outer",
    "mud-sccc, 4, 5, detector user_interleaver inner interleaver outer",
    "mud-pccc, 4, 5, detector user_interleaver decoder1 interleaver decoder2",
    "convolutional, 1, 1, decoder",
    "viterbi, 1, 1, viterbi",
    "uncoded, 1, 1, ''"
  })
  void everyReceiverDecodesWithItsDefaults(
      String receiver, int users, int iterations, String blocks) {
    Design design = parse("", "system.receiver=" + receiver, "system.frame=40").design();

    assertThat(design.users()).isEqualTo(users);
    assertThat(design.reportedIterations()).hasSize(iterations);
    assertThat(String.join(" ", design.blocks().keySet())).isEqualTo(blocks);
    for (Model model : Model.values()) {
      Engine engine = new Engine(design, PlainDatapath.of(design, model));
      assertThat(engine.run(new OperatingPoint(1, 15), 0, 1).get(0).bitErrors()).containsOnly(0);
    }
  }

  @Test
  void uncodedHasADetectorForSeveralUsersOrWhenOneIsChosen() {
    assertThat(shipped("uncoded", "system.users=2").design().blocks()).containsOnlyKeys("detector");
    assertThat(shipped("uncoded", "detector.type=app").design().hasFixedModel()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "system.users=1, floor",
    "system.users=2, floor",
    "'decoder.llr=s(4,0)', floor",
    "decoder.llr=auto, floor",
    "'decoder.llr=s(4,0) half-away', half-away"
  })
  void uncodedKeepsEverySignUnlessToldToRoundOtherwise(String override, String rounding) {
    LoadedDesign loaded = shipped("uncoded", override);

    assertThat(loaded.settings().get("decoder.llr")).contains(rounding);
    assertThat(loaded.design().link().scheme().channelFormat().quantize(-1e-3))
        .isEqualTo(rounding.equals("floor") ? -1 : 0);
  }

  @Test
  void everySettingIsUsedBySomeDesign() throws IOException {
    Set<String> used = new HashSet<>();
    for (String receiver : Types.keywords(Receiver.class)) {
      used.addAll(parse("system.receiver = " + receiver).settings().keySet());
    }
    for (String overrides :
        List.of(
            "decoder.window=8 channel.chips=[[1]]",
            "interleaver.type=block user_interleaver.type=block",
            "interleaver.type=s-random user_interleaver.type=s-random",
            "interleaver.type=qpp user_interleaver.type=qpp",
            "system.frame=1 interleaver.indices=[0] user_interleaver.indices=[0,1,2]")) {
      String text = "system { receiver = mud-pccc; users = 1; frame = 40 }; code.end = truncated";
      used.addAll(parse(text, overrides.split(" ")).settings().keySet());
    }

    String antennas = "system.receiver = mimo\nmimo { ofdm = true; fading = static }";
    used.addAll(parse(antennas, "demapper.estimate=conventional").settings().keySet());

    String drake = "system.receiver = stbc-cdma\nstbc { detection = drake; codes = listed }";
    used.addAll(parse(drake, "system.users=1", "stbc.chips=[[0]]").settings().keySet());

    String layers = "system.receiver = wnra\nwnra { modulation = qam16; fading = static }";
    used.addAll(parse(layers, "count.users=0", "count.layer=1").settings().keySet());

    String chosen = "system { code = uncoded; medium = single }\nchannel.modulation = qam16";
    used.addAll(parse(chosen, "channel.fading=per-frame").settings().keySet());

    used.addAll(
        parse(
                drake,
                "system.users=1",
                "stbc.chips=[[0]]",
                "mapper.stages=9",
                "mapper.fold=2",
                "detector.stages=20",
                "detector.fold=2",
                "decorrelator.stages=20",
                "decorrelator.fold=2",
                "rake.stages=6",
                "rake.fold=2")
            .settings()
            .keySet());
    used.addAll(parse(layers, "likelihood.stages=3", "likelihood.fold=2").settings().keySet());
    used.addAll(parse(chosen, "demapper.stages=6", "demapper.fold=2").settings().keySet());
    String samples = "extends \"../designs/mimo-samples.tfx\"";
    used.addAll(parse(samples, "gram.stages=9", "matched_filter.stages=9").settings().keySet());

    for (String medium : List.of("async-cdma", "sts")) {
      used.addAll(parse("system.medium = " + medium).settings().keySet());
    }
    for (String name : Designs.shippedNames()) {
      used.addAll(pipelined(name));
    }
    used.addAll(shipped("st-spreading", "sts.diversity=adaptive").settings().keySet());

    String everything = "sync { estimate = [phase, frequency, timing]; symbols = hard }";
    for (String block : List.of("hard_limiter", "pulse_taps", "pulse_filter")) {
      String[] pipeline = {"system.medium=sync", block + ".stages=0", block + ".fold=1"};
      used.addAll(parse(everything, pipeline).settings().keySet());
    }

    Stream.of(
            "kl-ofdm kl.estimator=sequential ofdm.powers=[[2,0],[0,1]] ofdm.imaginary=[[0,1],[-1,0]]",
            "kl-ofdm kl.estimator=truncated",
            "lte-shared system.frame=1 channel.modulation=bpsk",
            "lte-fast core.soft=true core.bytes=true",
            "direction-finding array.method=esprit",
            "blind-equalizer equalizer.estimator=em",
            "graph-equalizer equalizer.nodes=cancelling")
        .map(it -> it.split(" ", 2))
        .forEach(it -> used.addAll(pipelined(it[0], it[1].split(" "))));

    // A binding is read apart from the design, and has tests of its own.
    Settings.in("binding").forEach(setting -> used.add(setting.name()));

    // A resolved design holds a file's indices in place of its path.
    assertThat(Settings.all().stream().map(Setting::name).filter(name -> !used.contains(name)))
        .containsExactly("interleaver.file", "user_interleaver.file");
  }

  /** The settings of a shipped design in which every step block's pipeline is set. */
  private static Set<String> pipelined(String name, String... overrides) {
    Stream<String> pipelines =
        shipped(name, overrides).design().blocks().entrySet().stream()
            .filter(block -> block.getValue() instanceof StepBlock)
            .flatMap(block -> Stream.of(block.getKey() + ".stages=0", block.getKey() + ".fold=1"));
    return shipped(name, Stream.concat(Stream.of(overrides), pipelines).toArray(String[]::new))
        .settings()
        .keySet();
  }

  @ParameterizedTest
  @MethodSource("turbofix.internal.language.Designs#flexibleNames")
  void aShippedDesignTakesTheUsualOverrides(String name) {
    LoadedDesign loaded =
        shipped(
            name,
            "system.frame=40",
            "system.users=1",
            "system.iterations=2",
            Stream.of("stbc.paths=2", "channel.correlation=0.3")
                .filter(it -> shipped(name).settings().containsKey(it.split("=")[0]))
                .findFirst()
                .orElse("system.crc=none"),
            "decoder.llr=s(10,5) half-away");

    assertThat(loaded.ignored()).isEmpty();
    assertThat(loaded.design().link().scheme().channelFormat()).isEqualTo(Format.signed(10, 5));
    assertThat(loaded.design().link().dataBits()).isEqualTo(40);
    // Its paper's receiver is Max-Log-MAP in float too.
    assertThat(loaded.design().floatSettings().isExact()).isEqualTo(!name.equals("turbo-sync"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"cdma4", "mud-sccc", "mud-pccc", "uncoded"})
  void aMultiuserDesignTakesAnyUserCount(String name) {
    for (int users = 1; users <= ChannelSpec.MAX_USERS; users++) {
      LoadedDesign loaded =
          shipped(name, "system.frame=16", "system.users=" + users, "channel.correlation=1");
      assertThat(loaded.design().users()).isEqualTo(users);
    }
  }

  /** LTE is left out: its interleaver has no size for another receiver's code bits. */
  @ParameterizedTest
  @ValueSource(
      strings = {"cdma4", "pccc", "sccc", "umts", "mud-sccc", "mud-pccc", "viterbi", "uncoded"})
  void aShippedDesignTakesAnyReceiver(String name) {
    for (String receiver :
        Types.keywords(Receiver.class).stream().filter(it -> !Designs.isStandard(it)).toList()) {
      LoadedDesign loaded = shipped(name, "system.receiver=" + receiver, "system.frame=40");
      assertThat(loaded.settings()).containsEntry("system.receiver", receiver);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "cdma4, 1024, 2048, 5",
    "pccc, 16384, 49152, 15",
    "sccc, 16384, 65536, 15",
    "lte, 6144, 18444, 6",
    "umts, 5114, 15354, 8"
  })
  void aShippedDesignHasItsPublishedRate(String name, double data, int sent, int iterations) {
    Design design = shipped(name).design();

    assertThat(design.rate()).isEqualTo(data / sent);
    assertThat(design.schedule().iterations()).isEqualTo(iterations);
  }

  @ParameterizedTest
  @CsvSource({"cdma4, decoder, 23, 35", "pccc, decoder2, 23, 33", "sccc, inner, 14, 15"})
  void heinensCodesAreThoseOfHisTables(String name, String block, String feedback, String forward) {
    assertThat(decoder(shipped(name, "system.frame=8"), block).code())
        .isEqualTo(Designs.recursive(feedback, forward));
  }

  @Test
  void countsPuncturedBitsOnBothSidesOfAnSccc() {
    LoadedDesign loaded =
        shipped(
            "sccc",
            "system.frame=8",
            "puncture.outer=[[1,1],[1,0]]",
            "puncture.pattern=[[1,1,1],[1,1,0]]");

    // The outer code keeps 12 of 16 bits, and the inner code 20 of 24.
    assertThat(loaded.puncturedBits()).isEqualTo(8);
    assertThat(loaded.design().rate()).isEqualTo(8.0 / 20);
  }
}
