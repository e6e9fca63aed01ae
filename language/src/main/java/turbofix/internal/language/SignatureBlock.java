package turbofix.internal.language;

import java.util.OptionalInt;
import turbofix.internal.model.channel.ChannelSpec;
import turbofix.internal.model.receiver.Medium;
import turbofix.internal.model.receiver.Multiuser;
import turbofix.internal.model.signature.SignatureMedium;
import turbofix.internal.model.signature.Signatures;

/** CDMA's random signatures, and how well the receiver knows them. */
final class SignatureBlock extends Block {
  private final Setting<OptionalInt> length =
      declare(
          "length",
          Types.wholeOr("none", 2, Signatures.MAX_CHIPS),
          "none",
          "In `cdma`, the chips of random signatures that are new in each frame, in place of"
              + " `channel.correlation`.");
  private final Setting<OptionalInt> paths =
      declare(
          "paths",
          Types.wholeOr("none", 1, Signatures.MAX_CHIPS),
          "none",
          "A signature is a binary code through this many normal taps; with `none`, its chips are"
              + " independent and normal.",
          "length");
  private final Setting<Double> error =
      declare(
          "error",
          Types.NUMBER,
          "0",
          "The variance of the estimate's error, over that of the signature: 0 to 0.9.",
          "length");
  private final Setting<Signatures.Estimator> estimator =
      choice(
          "estimator",
          Signatures.Estimator.ML,
          "Whether that error is uncorrelated with the truth (`ml`) or with the estimate.",
          "length");
  private final Setting<Boolean> compensate =
      declare(
          "compensate",
          Types.FLAG,
          "true",
          "Whether the receiver shrinks the estimate, and counts its error as noise.",
          "length");

  SignatureBlock() {
    super("signature");
  }

  /** Whether the design asks for them. If not, the other settings here have no effect. */
  boolean isUsed(Resolver design) {
    settings().forEach(setting -> design.ruleOut(setting, length));
    return design.getIfSet(length).isPresent();
  }

  Medium medium(Resolver design, Multiuser receiver) {
    Settings.CHANNEL.settings().forEach(setting -> design.ruleOut(setting, length));
    return new SignatureMedium(
        new Signatures(
            design.get(Settings.SYSTEM.users, 1, ChannelSpec.MAX_USERS),
            design.get(length).orElseThrow(),
            design.get(paths),
            design.get(error),
            design.get(estimator),
            design.get(compensate)),
        receiver);
  }
}
