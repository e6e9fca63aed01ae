package turbofix.internal.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static turbofix.internal.language.Designs.shipped;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.files.InputException;
import turbofix.internal.model.decoder.DecoderSpec;

class EnginesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          decoder.engines=3                                  | must be 1, 2, 4, 8, 16 or 32
          system.receiver=mud-pccc                           | with no detector
          system.receiver=convolutional                      | need receiver = pccc
          interleaver.type=umts                              | need a qpp interleaver
          code.systematic=false                              | the same systematic code
          puncture.pattern=[[1,0],[1,0],[1,0]]               | a bit of every step
          puncture.pattern=[[1],[1],[0]] core.input_steps=1  | not punctured
          core.input_steps=2                                 | not two or more whole words
          core.output_bits=3                                 | must be 1, 2, 4 or 8
          decoder.engines=1 interleaver.type=umts core.soft=true | core.soft is for the turbo core
          system.order=[decoder2,decoder1]                   | the default system.order
          system.frame=12 interleaver.f1=1 interleaver.f2=6  | must be a multiple of 8
          decoder.window=2                                   | at least 3 steps
          """)
  void areRefusedWithTheReason(String overrides, String reason) {
    String frame = overrides.contains("frame") ? "" : "system.frame=40 ";
    assertThatThrownBy(() -> shipped("lte-8-engines", (frame + overrides).split(" ")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(reason);
  }

  /** 4032 is 63 times 64, so its 126 steps for each of 32 engines are too few. */
  @ParameterizedTest
  @CsvSource({"40, 1", "248, 1", "256, 2", "512, 4", "1024, 8", "4032, 16", "4096, 32", "6144, 32"})
  void aShortFrameRunsOnFewer(int frame, int engines) {
    assertThat(
            ((DecoderSpec)
                    shipped("lte-fast", "system.frame=" + frame).design().blocks().get("decoder1"))
                .engines())
        .isEqualTo(engines);
  }
}
