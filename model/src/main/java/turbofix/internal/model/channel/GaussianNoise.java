package turbofix.internal.model.channel;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * Unit normal values by the Box-Muller method. A 62-bit radius draw reaches 9.3 standard
 * deviations. Only correctly rounded float operations are used, in a fixed order, so that every
 * JDK, CPU and SIMD lane gives the same bits.
 */
public final class GaussianNoise {
  /** The bits of sqrt(1/2): mantissas are split there to keep the logarithm's series short. */
  public static final int SPLIT = 0x3F3504F3;

  public static final float LN_2 = 0.6931472f;

  /** Turns a signed 32-bit draw into an angle within a quarter turn. */
  public static final float ANGLE_STEP = (float) (Math.PI / 4 * 0x1p-31);

  private final UniformRandomProvider random;
  private float spare;
  private boolean hasSpare;

  public GaussianNoise(UniformRandomProvider random) {
    this.random = random;
  }

  public float next() {
    hasSpare = !hasSpare;
    if (!hasSpare) {
      return spare;
    }
    int coarse = random.nextInt();
    float radius = radius(coarse, random.nextInt());
    int turn = random.nextInt();
    float x = (float) (turn & ~3) * ANGLE_STEP;
    float xx = x * x;
    float sin = x * (1 + xx * (-1f / 6 + xx * (1f / 120 + xx * (-1f / 5040 + xx * (1f / 362880)))));
    float cos = 1 + xx * (-1f / 2 + xx * (1f / 24 + xx * (-1f / 720 + xx * (1f / 40320))));
    // The two low bits choose among the four quarter turns. A branch on them would often miss.
    float signed = radius * (float) (1 - (turn & 2));
    int sinBits = Float.floatToRawIntBits(sin);
    int cosBits = Float.floatToRawIntBits(cos);
    int swap = (sinBits ^ cosBits) & -(turn & 1);
    spare = signed * Float.intBitsToFloat(sinBits ^ swap);
    return signed * Float.intBitsToFloat(cosBits ^ swap);
  }

  /** Adds complex noise of a variance to samples, part by part, and then applies a gain. */
  public void addTo(double[] samples, double variance, double gain) {
    double deviation = Math.sqrt(variance / 2);
    for (int at = 0; at < samples.length; at++) {
      samples[at] = gain * (samples[at] + deviation * next());
    }
  }

  /** Returns sqrt(-2 ln u), for the u in (0, 1] that two draws give. */
  static float radius(int coarse, int fine) {
    float uniform = (float) (coarse >>> 1) * 0x1p-31f + ((float) (fine >>> 1) + 0.5f) * 0x1p-62f;
    int bits = Float.floatToRawIntBits(uniform) - SPLIT;
    float mantissa = Float.intBitsToFloat((bits & 0x7FFFFF) + SPLIT);
    float z = (mantissa - 1) / (mantissa + 1);
    float zz = z * z;
    float series = z * (2 + zz * (2f / 3 + zz * (2f / 5 + zz * (2f / 7 + zz * (2f / 9)))));
    return (float) Math.sqrt(((float) (bits >> 23) * LN_2 + series) * -2);
  }
}
