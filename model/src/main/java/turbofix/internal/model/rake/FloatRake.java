package turbofix.internal.model.rake;

/** The RAKE in float: Jayaweera's (44) to (54). Arrays are laid out as {@link RakeShape} says. */
public record FloatRake(RakeShape shape) {
  /** Keeps the quotients finite where interference leaves nothing of a path. */
  public static final double SMALLEST_PRECISION = 1e-30;

  public void combine(double[] u, double[] p, double[] taps, double[] shares, double[] llrs) {
    int antennas = shape.antennas();
    for (int at = 0; at < llrs.length; at++) {
      int symbol = at % antennas;
      int user = at / antennas % shape.users();
      double combined = 0;
      double noise = 0;
      for (int slot = 0; slot < antennas; slot++) {
        // The symbol's gain is its own antenna's, and then conj(h2) or -conj(h1).
        int realSign = slot == 1 && symbol == 1 ? -1 : 1;
        int imaginarySign = slot == 1 && symbol == 0 ? -1 : 1;
        for (int path = 0; path < shape.paths(); path++) {
          int tap = shape.tapAt(user, symbol ^ slot, path);
          int branch = (at - symbol + slot) * shape.paths() + path;
          double variance = 1 / Math.max(SMALLEST_PRECISION, p[branch]);
          combined += realSign * taps[tap] * u[2 * branch] * variance;
          combined += imaginarySign * taps[tap + 1] * u[2 * branch + 1] * variance;
          // The paper gives symbol n the variances of slot n alone.
          noise += slot == symbol ? shares[user * shape.paths() + path] * variance : 0;
        }
      }
      llrs[at] = noise > 0 ? 4 * combined / noise : 0;
    }
  }
}
