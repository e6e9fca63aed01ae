package turbofix.internal.model.sync;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.model.channel.FlatChannel;
import turbofix.internal.model.channel.LinearFrame;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.modulation.DemapperSpec;
import turbofix.internal.model.modulation.Modulation;
import turbofix.internal.model.modulation.Modulator;
import turbofix.internal.model.netlist.Inlet;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.FrontEnd;

/** Sends a frame through the offsets. The operations here, in this order, define its samples. */
final class SyncFrontEnd implements FrontEnd {
  /** The transmitter cuts its pulses off this many symbols from their peak. */
  private static final int SENT_REACH = 8;

  private final Design design;
  private final SyncMedium medium;
  private final Offsets offsets;
  private final boolean bitTrue;
  private final Modulator modulator;
  private final double[] symbols;
  private final LinearFrame waveform;

  /** From {@link #SENT_REACH} symbols before its nominal peak; empty for one sample a symbol. */
  private final double[] pulse;

  SyncFrontEnd(Design design, SyncMedium medium, boolean bitTrue) {
    this.design = design;
    this.medium = medium;
    this.bitTrue = bitTrue;
    offsets = medium.offsets();
    Modulation modulation = medium.flat().modulation();
    modulator = new Modulator(modulation);
    waveform = FlatChannel.newFrame(design.netlist().input().addresses().length / 2);
    Pulse shape = offsets.pulse();
    int count = design.netlist().sent().length / modulation.bits();
    symbols = shape == null ? waveform.symbols() : new double[2 * count];
    pulse =
        shape == null
            ? new double[0]
            : IntStream.rangeClosed(-2 * SENT_REACH, 2 * SENT_REACH)
                .mapToDouble(it -> shape.at(it / 2.0 - offsets.timing()))
                .toArray();
  }

  @Override
  public void receive(OperatingPoint point, long frame, int[] bits, double[][] inlets) {
    modulator.modulate(bits, symbols);
    if (pulse.length > 0) {
      shapePulses();
    }
    FlatChannel.AWGN.send(point, frame, noise(point.ebn0Db()), waveform);
    long start = (long) medium.burst().place(frame) * (symbols.length / 2);
    modulateCarrier(offsets.at(Parameter.PHASE, start), inlets[0]);

    List<Inlet> all = design.netlist().inlets();
    for (int at = 1; at < all.size(); at++) {
      Parameter parameter = Keywords.find(Parameter.class, all.get(at).name()).orElse(null);
      if (parameter == null) {
        inlets[at][0] = believedSnr(point.ebn0Db()) / (offsets.gain() * offsets.gain());
      } else {
        boolean estimated = medium.estimation().has(parameter);
        inlets[at][0] = estimated ? parameter.nominal : offsets.at(parameter, start);
      }
    }
  }

  /** The first sample lies the receiver's reach ahead of the first symbol. */
  private void shapePulses() {
    double[] samples = waveform.symbols();
    Arrays.fill(samples, 0);
    for (int symbol = 0; symbol < symbols.length / 2; symbol++) {
      int first = 2 * (symbol + Pulse.REACH - SENT_REACH);
      int end = Math.min(pulse.length, samples.length / 2 - first);
      for (int i = Math.max(0, -first); i < end; i++) {
        samples[2 * (first + i)] += pulse[i] * symbols[2 * symbol];
        samples[2 * (first + i) + 1] += pulse[i] * symbols[2 * symbol + 1];
      }
    }
  }

  /** The noise turns with the symbols, so every offset meets the same noise on each of them. */
  private void modulateCarrier(double phase, double[] samples) {
    boolean pulsed = pulse.length > 0;
    double lead = pulsed ? Pulse.REACH + offsets.timing() : 0;
    double first = 2 * Math.PI * (phase - lead * offsets.frequency());
    double step = (pulsed ? 1 : 2) * Math.PI * offsets.frequency();
    double gain = offsets.gain() * (bitTrue ? design.quantizer().gain() : 1);
    double x = gain * StrictMath.cos(first);
    double y = gain * StrictMath.sin(first);
    double cos = StrictMath.cos(step);
    double sin = StrictMath.sin(step);
    double[] plain = waveform.received();
    for (int at = 0; at < samples.length; at += 2) {
      samples[at] = x * plain[at] - y * plain[at + 1];
      samples[at + 1] = x * plain[at + 1] + y * plain[at];
      double nextX = x * cos - y * sin;
      y = y * cos + x * sin;
      x = nextX;
    }
  }

  private double noise(double ebn0Db) {
    return medium.flat().noiseDensity(ebn0Db, design.rate());
  }

  /** Es/N0. A bit-true receiver is told no more than its demapper's formats hold. */
  private double believedSnr(double ebn0Db) {
    if (!bitTrue) {
      return 1 / noise(ebn0Db);
    }
    DemapperSpec demapper =
        (DemapperSpec) Objects.requireNonNull(design.blocks().get(DemapperSpec.BLOCK));
    return Math.min(1 / noise(design.quantizer().believedDb(ebn0Db)), medium.ceiling(demapper));
  }
}
