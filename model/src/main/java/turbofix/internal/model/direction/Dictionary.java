package turbofix.internal.model.direction;

import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import turbofix.internal.model.kl.Matrices;

/**
 * The responses of a line of elements, half a wavelength apart, to a grid of directions. A
 * direction is the cosine u of its angle, and element n has the phase pi n u.
 */
public record Dictionary(int elements, int size) {
  double direction(int column) {
    return -1 + 2.0 * column / size;
  }

  /** A column for each of some directions. */
  ZMatrixRMaj steering(double[] directions) {
    return Matrices.of(
        elements,
        directions.length,
        (element, column) -> {
          double angle = Math.PI * element * directions[column];
          return new double[] {StrictMath.cos(angle), StrictMath.sin(angle)};
        });
  }

  ZMatrixRMaj columns() {
    return steering(IntStream.range(0, size).mapToDouble(this::direction).toArray());
  }
}
