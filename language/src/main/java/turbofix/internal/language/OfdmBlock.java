package turbofix.internal.language;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.kl.Matrices;
import turbofix.internal.model.ofdm.DelayProfile;

/** OFDM's tones, and the taps that they pass through. */
final class OfdmBlock extends Block {
  private final Setting<Integer> tones =
      whole("tones", 64, "The points of the transform, 2 to " + DelayProfile.MAX_TONES + ".");
  private final Setting<Integer> used =
      declare(
          "used",
          Types.WHOLE,
          "ofdm.tones",
          "The tones in use. If not all, they lie around the centre.");
  private final Setting<Integer> taps =
      whole("taps", 4, "Rayleigh taps, 1 to " + DelayProfile.MAX_TAPS + ".", "powers");
  private final Setting<Double> decay =
      declare(
          "decay",
          Types.NUMBER,
          "0",
          "Each tap has exp(-decay) of the power of the one before.",
          "powers");
  private final Setting<Numbers> powers =
      declare(
          "powers",
          new Type<>("list, matrix or `none`", OfdmBlock::readPowers, Numbers::print),
          "none",
          "In place of `taps` and `decay`: the taps' powers, or the real part of their covariance, at any scale.");
  private final Setting<Numbers> imaginary =
      declare(
          "imaginary", Types.MATRIX, "none", "The imaginary part of that covariance.", "powers");
  private final Setting<Numbers> delays =
      declare(
          "delays", Types.NUMBER_OR_LIST, "1", "The samples from tap to tap, or each tap's delay.");

  OfdmBlock() {
    super("ofdm");
  }

  private static Numbers readPowers(Expression value, Scope scope) {
    return value.isWord("none") ? Numbers.NONE : Numbers.singleListOrMatrix(value, scope);
  }

  /** Those in use, in the order of their samples. */
  int[] tones(Resolver design) {
    int size = design.get(tones, 2, DelayProfile.MAX_TONES);
    int count = design.get(used, 2, size);
    int first = count == size ? 0 : -count / 2;
    return IntStream.range(first, first + count).toArray();
  }

  DelayProfile profile(Resolver design) {
    ZMatrixRMaj covariance = covariance(design);
    Numbers given = design.get(delays);
    List<Double> places =
        given.isSingle()
            ? IntStream.range(0, covariance.numRows).mapToObj(it -> it * given.single()).toList()
            : given.rows().get(0);
    if (places.size() != covariance.numRows) {
      throw new DesignException(
          delays.name(),
          "ofdm.delays has %s values for %s taps; give one for each"
              .formatted(places.size(), covariance.numRows));
    }
    int size = design.get(tones, 2, DelayProfile.MAX_TONES);
    if (places.stream().anyMatch(it -> it < 0 || it >= size)) {
      throw new DesignException(
          (design.isSet(delays) ? delays : tones).name(),
          "each tap's delay must be from 0 to below ofdm.tones, which is " + size);
    }
    return DelayProfile.of(size, places, covariance);
  }

  private ZMatrixRMaj covariance(Resolver design) {
    Numbers given = design.get(powers);
    if (given.equals(Numbers.NONE)) {
      double fall = design.get(decay);
      if (fall < 0) {
        throw new DesignException(decay.name(), "ofdm.decay must be 0 or more");
      }
      return Matrices.diagonal(
          design.get(taps, 1, DelayProfile.MAX_TAPS), it -> StrictMath.exp(-fall * it));
    }
    double[][] real = given.toArray();
    int count = real[0].length;
    if (count > DelayProfile.MAX_TAPS || (given.dimensions() == 2 && real.length != count)) {
      throw new DesignException(
          powers.name(),
          "ofdm.powers must be a list or a square matrix, for at most %s taps"
              .formatted(DelayProfile.MAX_TAPS));
    }
    if (given.dimensions() < 2) {
      return Matrices.diagonal(count, it -> real[0][it]);
    }
    double[][] rest =
        design.get(imaginary).equals(Numbers.NONE)
            ? new double[count][count]
            : design.get(imaginary).toArray();
    if (rest.length != count || rest[0].length != count) {
      throw new DesignException(
          imaginary.name(), "ofdm.imaginary must have the size of ofdm.powers");
    }
    return Matrices.of(
        count, count, (row, column) -> new double[] {real[row][column], rest[row][column]});
  }
}
