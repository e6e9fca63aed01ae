package turbofix.internal.language;

import static org.assertj.core.api.Assertions.assertThat;
import static turbofix.internal.language.Designs.decoder;
import static turbofix.internal.language.Designs.parse;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.fixedpoint.Rounding;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.channel.QuantizerSpec;
import turbofix.internal.model.code.ConvolutionalCode;
import turbofix.internal.model.code.Crc;
import turbofix.internal.model.code.Ending;
import turbofix.internal.model.code.Polynomial;
import turbofix.internal.model.decoder.DecoderSettings;
import turbofix.internal.model.decoder.FloatSettings;
import turbofix.internal.model.decoder.MaxStar;
import turbofix.internal.model.decoder.Normalization;
import turbofix.internal.model.decoder.WindowStart;
import turbofix.internal.model.detector.DetectorSettings;
import turbofix.internal.model.detector.DetectorType;
import turbofix.internal.model.interleaver.SRandomInterleaver;
import turbofix.internal.model.receiver.CdmaMedium;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.EarlyStop;
import turbofix.internal.model.receiver.Multiuser;
import turbofix.internal.model.receiver.Schedule;

class ValuesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          decoder.window      | system.frame / 32             | 32
          decoder.window      | system.frame-system.users*250 | 24
          decoder.window      | 100 - 20 - 30                 | 50
          decoder.window      | 64 / 4 / 2                    | 8
          decoder.window      | (1 + 2) * 2^3                 | 24
          decoder.window      | 10 + -2^2                     | 6
          decoder.window      | 0.1 * 3 * 100                 | 30
          decoder.window      | floor(7 / 2) + ceil(0.1)      | 4
          decoder.window      | round(2.5) - round(-2.5)      | 6
          decoder.window      | min(9, max(1, 2, 3), 5)       | 3
          decoder.window      | ceil(log2(2^29)) + sqrt(16)   | 33
          decoder.scale       | 1 - 2^-2                      | 0.75
          channel.correlation | 7.5E-1                        | 0.75
          channel.correlation | \u22120.25                    | -0.25
          channel.correlation | -0                            | 0
          channel.amplitudes  | [1, .5, 1/4, 2,]              | [1, 0.5, 0.25, 2]
          float.scale         | decoder.scale / 2             | 0.5
          interleaver.seed    | 9007199254740991              | 9007199254740991
          decoder.max_star    | LINEAR                        | linear
          decoder.llr         | s(4 + 3, 1)                   | s(7,1) half-away saturate-symmetric
          decoder.llr         | S(5,-1) saturate Half-Even    | s(5,-1) half-even saturate
          decoder.llr         | s(auto,3)                     | s(7,3) half-away saturate-symmetric
          decoder.posterior   | llr floor                     | s(6,2) floor saturate-symmetric
          decoder.metric      | s(auto,3)                     | s(auto,3)
          detector.gain       | auto floor                    | auto floor
          detector.pivot      | u(12,auto)                    | u(12,auto)
          code.forward        | D^3 + D^0 + d                 | 1 + D + D^3
          code.forward        | 13                            | 1 + D^2 + D^3
          code.forward        | [171, 133, 1]                 | [1 + D + D^2 + D^3 + D^6, 1 + D^2 + D^3 + D^5 + D^6, 1]
          code.forward        | [46, 72]                      | [1 + D^3 + D^4, 1 + D + D^2 + D^4]
          """)
  void resolves(String setting, String written, String resolved) {
    assertThat(parse(setting + " = " + written).settings()).containsEntry(setting, resolved);
  }

  @Test
  void acceptsEveryLayout() {
    String text =
        """
        version 1
        # a comment
        System
        {
          frame = 64; users = 2 /* another,
            on two lines **/
        } channel { correlation = [
          [1, 0.5],  // first row
          [0.5, 1]
        ] }
        system { iterations = 2 }
        decoder.window = 8""";

    assertThat(parse(text).settings())
        .containsEntry("system.frame", "64")
        .containsEntry("system.iterations", "2")
        .containsEntry("channel.correlation", "[[1, 0.5], [0.5, 1]]")
        .containsEntry("decoder.training", "8");
  }

  @Test
  void passesEveryDecoderSettingToTheModel() {
    String text =
        """
        decoder {
          llr = s(5,1) floor; extrinsic = s(7,2); posterior = s(9,2) saturate
          branch = s(8,3); metric = s(auto,3); max_star = constant; scale = 0.875
          normalization = subtract; window = 20; training = window / 2
        }
        """;

    assertThat(decoder(parse(text), "decoder").settings())
        .isEqualTo(
            new DecoderSettings(
                Format.signed(5, 1).with(Rounding.FLOOR),
                Format.signed(7, 2),
                Format.signed(9, 2).with(Overflow.SATURATE),
                new FormatChoice(true, 8, 3, null, null),
                new FormatChoice(true, null, 3, null, null),
                MaxStar.CONSTANT,
                0.875,
                Normalization.SUBTRACT,
                20,
                WindowStart.TRAINING,
                10,
                1,
                0));
  }

  @Test
  void passesTheOtherSettingsToTheModel() {
    Design design =
        parse(
                """
                system { users = 2; frame = 64; iterations = 3; crc = crc24b; stop = crc }
                channel { chips = [[1, 1, 1, 1], [1, 1, 1, -1]]; amplitudes = [1, 2] }
                quantizer { gain = 0.5; max_ebn0 = 6 }
                detector { soft = s(7,5); reciprocal_bits = 4 }
                interleaver { type = s-random; seed = 7; spread = 3 }
                float { algorithm = max-log-map; scale = 0.7 }
                """)
            .design();

    assertThat(design.schedule()).isEqualTo(new Schedule(3, List.of(), EarlyStop.CRC));
    assertThat(design.link().crc()).isEqualTo(Crc.CRC24B);
    assertThat(design.link().medium().realChannel().correlation(0, 1)).isEqualTo(0.5);
    assertThat(design.link().medium().realChannel().amplitude(1)).isEqualTo(2);
    assertThat(design.quantizer()).isEqualTo(new QuantizerSpec(0.5, 0, 6));
    assertThat(design.floatSettings())
        .isEqualTo(new FloatSettings(FloatSettings.Algorithm.MAX_LOG_MAP, 0.7));
    Map<String, FormatChoice> soft = Map.of("soft", new FormatChoice(true, 7, 5, null, null));
    assertThat(((CdmaMedium) design.link().medium()).multiuser())
        .isEqualTo(
            new Multiuser(
                new DetectorSettings(DetectorType.SOFT_MMSE, soft, 4),
                new SRandomInterleaver(7, 3)));
  }

  @Test
  void forwardPolynomialsAloneGiveACodeWithNoRecursion() {
    assertThat(decoder(parse("code.forward = [7, 5]"), "decoder").code())
        .isEqualTo(
            new ConvolutionalCode(
                Polynomial.ONE,
                List.of(new Polynomial(0b111), new Polynomial(0b101)),
                false,
                Ending.TERMINATED));
  }

  @Test
  void theSecondCodeCopiesWhatItDoesNotSet() {
    LoadedDesign loaded =
        parse(
            "system.receiver = pccc; code { feedback = 23; forward = 35; end = truncated }",
            "code2.forward=33");

    assertThat(decoder(loaded, "decoder1").code()).isEqualTo(Designs.recursive("23", "35"));
    assertThat(decoder(loaded, "decoder2").code()).isEqualTo(Designs.recursive("23", "33"));
  }
}
