package turbofix.internal.model.receiver;

import java.util.Map;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.channel.SpreadChannel;
import turbofix.internal.model.detector.DetectorType;
import turbofix.internal.model.modulation.Modulation;
import turbofix.internal.model.rake.Rake;
import turbofix.internal.model.rake.RakeShape;

/**
 * Multipath CDMA with Jayaweera's decorrelating RAKE, which suppresses the other users, separates
 * the paths and combines them in three steps. Its frames are those of the {@link #joint} receiver.
 *
 * @param receiver only its detector, mapper and interleaver count
 * @param rake formats by signal name; a signal that is absent is automatic
 */
public record DrakeMedium(
    SpreadChannel channel, SymbolReceiver receiver, Map<String, FormatChoice> rake)
    implements Medium {
  /** The block whose settings give those formats. */
  public static final String COMBINER = Rake.BLOCK;

  public DrakeMedium {
    rake = Map.copyOf(rake);
    if (receiver.detector().type() != DetectorType.SOFT_MMSE) {
      throw new DesignException(
          "detector.type",
          "DRAKE's detector is soft-mmse; for another, set stbc.detection = joint");
    }
  }

  /** The same link, with one filter over all of a vector's slots and paths. */
  public LinearMedium joint() {
    return new LinearMedium(users(), Modulation.BPSK, channel, receiver);
  }

  RakeShape shape() {
    return new RakeShape(users(), channel.antennas(), channel.paths());
  }

  /** A slot's matched filters: one for each symbol, then one for each path of each user. */
  int filters() {
    return channel.symbols() + users() * channel.paths();
  }

  @Override
  public int users() {
    return channel.users();
  }

  @Override
  public Wired wire(Assembly assembly) {
    return new DrakeWiring(this, assembly).wire();
  }

  @Override
  public FrontEnd frontEnd(Design design, boolean bitTrue) {
    return new LinearFrontEnd(
        design, bitTrue, channel, Modulation.BPSK, false, new DrakeKnowledge(this));
  }

  @Override
  public Facts facts() {
    return joint().facts();
  }
}
