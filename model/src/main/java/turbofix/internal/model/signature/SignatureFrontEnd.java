package turbofix.internal.model.signature;

import java.util.Arrays;
import java.util.Objects;
import turbofix.internal.model.channel.GaussianNoise;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.filter.FilterShape;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.FrontEnd;

/** Sends a frame on its true signatures, and gives the receiver the believed ones. */
final class SignatureFrontEnd implements FrontEnd {
  private final Signatures signatures;
  private final Design design;
  private final boolean bitTrue;
  private final FilterShape.Strength strength;
  private final int users;
  private final int chips;
  private final double[] truth;
  private final double[] belief;
  private final double[] received;

  SignatureFrontEnd(Signatures signatures, Design design, boolean bitTrue) {
    this.signatures = signatures;
    this.design = design;
    this.bitTrue = bitTrue;
    strength = Objects.requireNonNull(design.filter()).strength();
    users = signatures.users();
    chips = signatures.chips();
    truth = new double[users * chips];
    belief = new double[truth.length];
    received = new double[design.netlist().sent().length / users * chips];
  }

  @Override
  public void receive(OperatingPoint point, long frame, int[] bits, double[][] inlets) {
    signatures.draw(point, frame, truth, belief);
    send(point, frame, bits);
    double believedDb = bitTrue ? design.quantizer().believedDb(point.ebn0Db()) : point.ebn0Db();
    double scale = 1 / strength.noise().applyAsDouble(believedDb);
    double gain = bitTrue ? design.quantizer().gain() : 1;
    if (design.link().filtering() == null) {
      filter(scale, gain, inlets[0], inlets[1]);
    } else {
      Arrays.setAll(inlets[0], at -> gain * received[at]);
      System.arraycopy(belief, 0, inlets[1], 0, belief.length);
      inlets[2][0] = scale;
    }
  }

  private void send(OperatingPoint point, long frame, int[] bits) {
    GaussianNoise noise = new GaussianNoise(point.stream(frame, OperatingPoint.Draw.NOISE));
    double deviation = Math.sqrt(SignatureMedium.noise(point.ebn0Db(), design.rate()));
    Arrays.setAll(received, at -> deviation * noise.next());
    for (int at = 0; at < bits.length; at++) {
      double symbol = 1 - 2 * bits[at];
      int step = at / users * chips;
      int signature = at % users * chips;
      for (int chip = 0; chip < chips; chip++) {
        received[step + chip] += symbol * truth[signature + chip];
      }
    }
  }

  /** As in the gram block, more noise is believed where a bit-true P would pass its ceiling. */
  private void filter(double wanted, double gain, double[] u, double[] p) {
    double scale = wanted;
    for (int user = 0; bitTrue && user < users; user++) {
      scale = Math.min(scale, strength.ceiling() / correlate(user, belief, user));
    }
    int entry = 0;
    for (int i = 0; i < users; i++) {
      for (int j = i; j < users; j++) {
        p[entry++] = scale * correlate(i, belief, j);
      }
    }
    for (int at = 0; at < u.length; at++) {
      u[at] = gain * scale * correlate(at % users, received, at / users);
    }
  }

  private double correlate(int user, double[] vectors, int number) {
    double sum = 0;
    for (int chip = 0; chip < chips; chip++) {
      sum += belief[user * chips + chip] * vectors[number * chips + chip];
    }
    return sum;
  }
}
