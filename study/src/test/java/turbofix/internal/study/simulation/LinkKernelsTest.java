package turbofix.internal.study.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import turbofix.internal.language.DesignFile;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.engine.PlainDatapath;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.runner.Engine;
import turbofix.internal.model.runner.FrameResult;

/** The batched path of turbo codes behind a demapper. */
class LinkKernelsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "channel.modulation=qam256 channel.fading=per-symbol",
        "channel.modulation=psk8 system.order=[demapper,decoder1,decoder2]",
        "channel.modulation=qam16 system.medium=mimo system.users=1 mimo.transmit=2"
      })
  void countsWhatThePlainModelDoes(String link) {
    String text = "system { receiver = pccc; frame = 41; iterations = 2 }";
    Design design = DesignFile.parse("link", text, List.of(link.split(" "))).design();
    Engine batched = Engine.of(design, Model.FIXED);
    Engine plain = new Engine(design, PlainDatapath.of(design, Model.FIXED));
    OperatingPoint point = new OperatingPoint(1, 0);

    List<FrameResult> results = batched.run(point, 0, batched.batchSize());

    assertThat(results).hasSizeGreaterThan(1).anyMatch(result -> result.bitErrors()[1] > 0);
    for (int frame = 0; frame < results.size(); frame++) {
      assertThat(results.get(frame).bitErrors())
          .containsExactly(plain.run(point, frame, 1).get(0).bitErrors());
    }
  }
}
