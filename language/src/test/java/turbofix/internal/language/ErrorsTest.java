package turbofix.internal.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static turbofix.internal.language.Designs.parse;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.files.InputException;

class ErrorsTest {
  @Test
  void showsThePlaceTheLineAndTheFix() {
    assertThatThrownBy(() -> parse("decoder {\r\n\twindw = 32\r\n}"))
        .isInstanceOf(InputException.class)
        .hasMessage(
            """
            a.tfx:2:2: unknown setting 'windw'; did you mean 'window'?
                 windw = 32
                 ^""");
  }

  @Test
  void showsTheOverrideAtFault() {
    assertThatThrownBy(() -> parse("decoder.window = 8", "system.users=2", "decoder.window=-1"))
        .hasMessage(
            """
            --set: decoder.window must be from 0 to 1048576, not -1
                decoder.window=-1
                               ^""");
    assertThatThrownBy(() -> parse("", "system.frame")).hasMessageContaining("block.name=value");
  }

  /** A tilde stands for a line end. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          decodr { }                           | 1:1  | unknown block 'decodr'; did you mean 'decoder'?
          decoder { frame = 3 }                | 1:11 | did you mean system.frame?
          frame = 3                            | 1:1  | 'frame' needs a block
          float.zzz = 3                        | 1:1  | choose from algorithm, scale
          system { decoder.llr = auto }        | 1:10 | outside any block
          system.receiver = turbo_mud          | 1:19 | did you mean 'turbo-mud'?
          system.receiver = "pccc"             | 1:19 | without quotes
          system.frame = 8~system { frame = 8 }| 2:10 | already set on line 1
          decoder.window = system.frme         | 1:18 | did you mean 'frame'?
          decoder { window = training }        | 1:20 | decoder.window -> decoder.training -> decoder.window
          decoder.llr = decoder.posterior      | 1:15 | depends on itself
          decoder.window = system.frame / 3    | 1:18 | use floor(..)
          decoder.window = 1 / (2 - 2)         | 1:23 | division by zero
          decoder.window = sqrt(-1)            | 1:18 | no finite value
          decoder.window = flor(1)             | 1:18 | did you mean 'floor'?
          decoder.window = decoder.llr         | 1:18 | decoder.llr is not a number
          system.frame = 1e10                  | 1:16 | must be from
          interleaver.seed = 9007199254740993  | 1:20 | must be from 0 to 9007199254740991
          quantizer.max_ebn0 = 4 dB            | 1:24 | unexpected 'dB'
          decoder.llr = Q3.2                   | 1:15 | s(5,2) if the 3 includes the sign bit, or s(6,2) if not
          decoder.llr = Q15                    | 1:15 | write s(WIDTH,15)
          decoder.llr = s(6)                   | 1:15 | expected a format
          decoder.llr = s(6.5,2)               | 1:17 | number of bits
          decoder.llr = u(6,2)                 | 1:15 | decoder.llr is signed
          decoder.llr = s(6,2) half-awy        | 1:22 | did you mean 'half-away'?
          decoder.llr = s(6,2) floor half-up   | 1:28 | one rounding mode
          code.forward = 19                    | 1:16 | use digits 0 to 7
          code.forward = 1 + D + D             | 1:24 | appears twice
          code.forward = 1 + x^2               | 1:20 | expected a polynomial
          code.forward = 1 + D^9               | 1:16 | memory 9
          code { feedback = 3; forward = 15 }  | 1:19 | it is 1 + D if its top bit is D^0, or D^2 + D^3 if
          code.forward = [1 + D^3, 7]          | 1:26 | octal 7 is ambiguous
          code.systematic = yes                | 1:19 | true or false
          channel.correlation = 1.5            | 1:23 | from -1 to 1
          channel.correlation = [[1, 0], [0]]  | 1:32 | this row has 1 values
          channel.chips = [[1, 1], [1, -1]]    | 1:17 | has 2 rows, and system.users is 4
          channel.amplitudes = [1, 2]          | 1:22 | has 2 values, and system.users is 4
          puncture.pattern = [[1], [2]]        | 1:20 | only 1 (sent) and 0
          interleaver { type = qpp; f1 = 3 }   | 1:32 | give both f1 and f2
          interleaver.type = file              | 1:20 | needs interleaver.file
          interleaver.file = "no such file"    | 1:20 | cannot read no such file
          interleaver.indices = [1, 2,~  2]    | 2:3  | index 2 is repeated (it is also on line 1)
          decoder.metric = s(6,2)              | 1:18 | too narrow to wrap safely
          system.iterations = 5.5              | 1:21 | must be whole
          system.stop = crc                    | 1:15 | set system.crc
          system { receiver = sccc; users = 2 }| 1:35 | system.medium = cdma
          system.receiver = pccc~code2.feedback = D | 2:18 | needs the term 1
          system.receiver = sccc~inner.forward = D^9 | 2:17 | memory 9
          system.receiver = mud-pccc~user_interleaver { type = block; columns = 9999 } | 2:44 | user_interleaver.columns must be
          viterbi.input = hard                 | 1:1  | no effect with system.receiver = turbo-mud
          interleaver.spread = 3               | 1:1  | no effect with interleaver.type = random
          decoder.training = 3                 | 1:1  | no effect with decoder.window = 0
          detector { type = app; gain = auto } | 1:24 | no effect with detector.type = app
          system.users = 1~channel { chips = [[1]]; correlation = 0 } | 2:26 | no effect with channel.chips set
          system.receiver = viterbi~viterbi.input = hard~decoder.llr = auto | 3:1 | no effect with viterbi.input = hard
          system { frame = 8 users = 2 }       | 1:26 | a line of its own
          system.receiver = pccc~system.frame = 1000~interleaver.type = qpp | 2:16 | use 992 or 1008
          system.receiver = sccc~system.frame = 1024~interleaver.type = qpp | 3:20 | spans the 2054 code bits
          system.receiver = mud-pccc~system.frame = 2000~user_interleaver.type = umts | 3:25 | spans the 6012 code bits
          system { frame 8 }                   | 1:16 | name = value
          system { frame = }                   | 1:18 | expected a value
          system { frame: 8 }                  | 1:15 | write name = value
          channel.correlation = 0,75           | 1:24 | write decimals with a point
          channel.correlation = [1 0; 0 1]     | 1:26 | [[1, 0], [0, 1]]
          system {~frame = 8~code {~}          | 1:8  | never closed
          decoder { llr = s(6,2 }              | 1:18 | this '(' is never closed
          }                                    | 1:1  | has no '{' before it
          /* open                              | 1:1  | never ends
          extends "base.tfx                    | 1:9  | never ends
          extends base.tfx                     | 1:9  | write extends "file.tfx"
          extends "a"~extends "b"              | 2:1  | extends one file
          version 2~@ new syntax               | 1:9  | format version 2, and this turbofix reads version 1
          version = 0                          | 1:11 | no such format version
          """)
  void explains(String text, String place, String advice) {
    assertThatThrownBy(() -> parse(text.replace('~', '\n')))
        .isInstanceOf(InputException.class)
        .satisfies(
            error ->
                assertThat(error.getMessage().lines().findFirst().orElseThrow())
                    .startsWith("a.tfx:" + place + ": ")
                    .contains(advice));
  }

  @Test
  void blamesTheSettingThatADefaultCopies() {
    assertThatThrownBy(() -> parse("decoder.scale = 1\ndecoder.llr = s(28,8)"))
        .hasMessageStartingWith("a.tfx:2:15: ");
  }
}
