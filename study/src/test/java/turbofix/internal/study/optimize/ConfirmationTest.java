package turbofix.internal.study.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.study.counts.Interval;
import turbofix.internal.study.counts.Loss;
import turbofix.internal.study.counts.Target;

class ConfirmationTest {
  /** The normal quantiles for tails of 1.25%, 0.625% and 0.078%. */
  @ParameterizedTest
  @CsvSource({"1, 2.2414", "2, 2.4977", "5, 3.1628"})
  void eachAttemptTakesHalfOfTheRiskThatIsLeft(int attempt, double standardErrors) {
    Loss.Measured loss = new Loss.Measured(Target.ber(1e-3), 1, 3, new Interval(0.04, 3.96));

    assertThat(Confirmation.margin(loss, attempt)).isCloseTo(standardErrors, within(1e-3));
  }

  /** A standard error of 0.004 dB halves, and the second attempt takes 2.4977 of those. */
  @ParameterizedTest
  @CsvSource({"0.0949, true", "0.0951, false"})
  void aNearMissGetsMoreFramesIfTheyWouldLetItPass(double db, boolean gets) {
    Loss.Measured loss =
        new Loss.Measured(Target.ber(1e-3), 0, db, new Interval(db - 0.00784, db + 0.00784));

    assertThat(new Confirmation(1, 0, null, null, loss, 0.104, List.of()).mayPassCloserLook(0.1))
        .isEqualTo(gets);
  }
}
