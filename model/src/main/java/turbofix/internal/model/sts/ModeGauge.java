package turbofix.internal.model.sts;

import java.util.List;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.receiver.Gauge;
import turbofix.internal.model.receiver.Measure;
import turbofix.internal.model.receiver.RawErrors;

/**
 * Measures what an adaptive transmitter achieves. A frame that it would hold back has no errors to
 * count.
 */
record ModeGauge(StsLink link, RawErrors errors) implements Gauge {
  static final String SENT_BER = "sent_ber";
  static final String THROUGHPUT = "throughput";
  static final String HELD_BACK = "held_back";

  @Override
  public List<Measure> measures() {
    return List.of(
        Measure.mean(SENT_BER, "wrong signs among the LLRs of frames that are not held back", ""),
        Measure.mean(THROUGHPUT, "the bit rate over that of the safest mode; 0 if held back", ""),
        Measure.share(HELD_BACK, "frames for which no mode meets sts.target_ber"));
  }

  @Override
  public Reader watch(Frame frame) {
    OperatingPoint point = frame.point();
    StsLink.Choice choice =
        StsFrontEnd.choice(
            link, frame.design(), point, point.stream(frame.index(), OperatingPoint.Draw.FADING));
    Reader raw = errors.watch(frame);
    return values -> {
      if (!choice.heldBack()) {
        raw.read(values);
      }
      values[1] = link.throughput(choice);
      values[2] = choice.heldBack() ? 1 : 0;
    };
  }
}
