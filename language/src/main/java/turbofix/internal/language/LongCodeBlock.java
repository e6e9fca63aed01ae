package turbofix.internal.language;

import turbofix.internal.model.DesignException;
import turbofix.internal.model.channel.Antennas;
import turbofix.internal.model.longcode.BlindIdentifier;
import turbofix.internal.model.longcode.ChipReceiver;
import turbofix.internal.model.longcode.LongCode;
import turbofix.internal.model.longcode.LongCodeMedium;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.Medium;

/** Long-code CDMA, and its blind chip equaliser. The chips' sizes are {@code channel.chips}. */
final class LongCodeBlock extends MediumBlock {
  private static final int MOST_TAPS = 16;
  private static final int MOST_CHIPS = 256;

  private final Setting<Integer> gain = whole("gain", 8, "The chips in a QPSK symbol.");
  private final Setting<Integer> antennas =
      whole("antennas", 4, "Receive antennas, which must outnumber the users.");
  private final Setting<Integer> spread =
      whole("spread", 6, "The chips that a channel spans, 1 to " + MOST_TAPS + ".");
  private final Setting<Integer> rays =
      whole("rays", 3, "The rays within those. The first has no delay.");
  private final Setting<BlindIdentifier.Method> estimator =
      choice(
          "estimator",
          BlindIdentifier.Method.PENCIL,
          "How the users' channels are told apart. `known` is the bound.");
  private final Setting<Integer> record =
      whole("record", 256, "The symbols whose statistics give the estimate.", "estimator");
  private final Setting<Integer> past =
      whole("past", 5, "The earlier samples that a prediction takes.", "estimator");
  private final Setting<Integer> pilots =
      whole("pilots", 4, "The known symbols that open a frame, and settle the estimate's phase.");
  private final Setting<Integer> length =
      declare("length", Types.WHOLE, "long_code.spread", "The chips that the equaliser spans.");

  LongCodeBlock() {
    super("long_code", Receiver.Medium.LONG_CODE, 2);
  }

  @Override
  Medium medium(Resolver design) {
    Settings.SYSTEM.requireOwnInput(design);
    int users = design.get(Settings.SYSTEM.users, 1, Antennas.MAX - 1);
    double[][] codes = design.get(Settings.CHANNEL.chips).toArray();
    if (codes.length != users || codes[0].length > MOST_CHIPS) {
      throw new DesignException(
          Settings.CHANNEL.chips.name(),
          "channel.chips needs a row of at most %s sizes for each of the %s users"
              .formatted(MOST_CHIPS, users));
    }
    int taps = design.get(spread, 1, MOST_TAPS);
    LongCode link =
        new LongCode(
            codes,
            design.get(gain, 1, MOST_CHIPS),
            design.get(antennas, 2, Antennas.MAX),
            taps,
            design.get(rays, 1, taps));
    boolean blind = design.get(estimator) != BlindIdentifier.Method.KNOWN;
    return new LongCodeMedium(
        new ChipReceiver(
            new BlindIdentifier(
                link, design.get(estimator), blind ? design.get(past, 1, 2 * MOST_TAPS) : 0),
            blind ? design.get(record, 1, Design.MAX_FRAME) : 0,
            design.get(pilots, blind ? 1 : 0, MOST_CHIPS),
            design.get(length, 1, 2 * MOST_TAPS)),
        Links.channelInterleaver(design));
  }
}
