package turbofix.internal.model.simd;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.fixedpoint.Rounding;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.RandomSpecs;
import turbofix.internal.model.decoder.MaxStar;
import turbofix.internal.model.interleaver.RandomInterleaver;
import turbofix.internal.model.lanes.VectorApi;
import turbofix.internal.model.likelihood.Likelihoods;
import turbofix.internal.model.netlist.DecodeSymbols;
import turbofix.internal.model.netlist.PlainRun;
import turbofix.internal.model.netlist.StepRun;
import turbofix.internal.model.receiver.WnraScheme;
import turbofix.internal.model.wnra.GaloisField;
import turbofix.internal.model.wnra.WnraCode;
import turbofix.internal.model.wnra.WnraSettings;
import turbofix.internal.model.wnra.WnraSpec;

/** The kernels of the WNRA blocks against the plain model, in every lane. */
class WnraSimdTest {
  /** docs/performance.md gives the command for a longer run. */
  private static final int SPREAD = Integer.getInteger("turbofix.spread", 1);

  private static final Integer[] WIDTHS = {128, 256, 512};

  @Property(seed = "95", tries = 10)
  void bitTrueDecodersAreEqual(@ForAll long seed) {
    for (int round = 0; round < SPREAD; round++) {
      Trial trial = new Trial(seed + round);
      trial.compareFixed(trial.decoder(2), trial.random.oneOf(WIDTHS), 2);
    }
  }

  @Property(seed = "96", tries = 30)
  void bitTrueLikelihoodsAreEqual(@ForAll long seed) {
    for (int round = 0; round < SPREAD; round++) {
      Trial trial = new Trial(seed + round);
      trial.compareFixed(trial.likelihoods(), trial.random.oneOf(WIDTHS), 1);
    }
  }

  @Property(seed = "97", tries = 5)
  void floatBlocksAgreeFromFaintInputsToCertainOnes(@ForAll long seed) {
    Trial trial = new Trial(seed);
    double deviation = trial.random.oneOf(new Double[] {0.1, 3.0, 100.0, 1e6});
    trial.compareFloat(trial.decoder(2), trial.random.oneOf(WIDTHS), deviation);
    trial.compareFloat(trial.likelihoods(), trial.random.oneOf(WIDTHS), 3);
  }

  /** Short runs stay in the interpreter, so this one goes on until the JIT has taken over. */
  @Test
  void compiledKernelsAreEqual() {
    for (int seed = 0; seed < SPREAD; seed++) {
      Trial trial = new Trial(seed);
      Format llr = Format.signed(8, 3);
      WnraSettings shipped = new WnraSettings(llr, llr, llr, FormatChoice.AUTO, MaxStar.TABLE, 1);
      PlainRun run = seed == 0 ? trial.decoder(GaloisField.GF4, 3, 60, shipped) : trial.decoder(60);
      trial.compareFixed(run, VectorApi.bits(), 40);
    }
  }

  /** Random blocks, whose ports lie one after another in a memory. */
  private static final class Trial {
    private final RandomSpecs random;
    private final FallingPorts ports = new FallingPorts();

    Trial(long seed) {
      random = new RandomSpecs(seed);
    }

    DecodeSymbols decoder(int mostSymbols) {
      Format metric = saturating(format(random.flip() ? 11 : 22));
      WnraSettings settings =
          new WnraSettings(
              saturating(format(12)),
              format(12),
              format(12),
              random.flip() ? FormatChoice.AUTO : FormatChoice.of(metric),
              random.oneOf(MaxStar.values()),
              random.flip() ? random.between(0, 2) / 2.0 : random.between(1, 255) / 256.0);
      int copies = random.between(1, SPREAD > 1 ? WnraScheme.MAX_REPEATS : 4);
      return decoder(
          random.oneOf(GaloisField.values()), copies, random.between(1, mostSymbols), settings);
    }

    DecodeSymbols decoder(GaloisField field, int copies, int symbols, WnraSettings settings) {
      int steps = copies * symbols;
      WnraSpec spec = WnraSpec.of(field, steps, settings);
      RandomInterleaver order = new RandomInterleaver(random.between(0, 99));
      return new DecodeSymbols(
          0,
          0,
          spec,
          new WnraCode(field, copies, order.permutation(steps, 0)),
          order.permutation(steps, 1),
          ports.next("llr", settings.llr(), steps * field.size()),
          ports.next("repeat", spec.metric(), steps * field.size()),
          ports.next("extrinsic", settings.extrinsic(), steps * field.bits()),
          ports.next("posterior", settings.posterior(), symbols * field.bits()));
    }

    StepRun likelihoods() {
      GaloisField field = random.oneOf(GaloisField.values());
      Likelihoods block =
          new Likelihoods(field.bits(), format(18), format(16), saturating(format(12)));
      return ports.run(block.step(), random.between(1, 6));
    }

    private Format format(int mostBits) {
      return new Format(
          true,
          random.between(2, mostBits),
          random.between(-2, 6),
          random.oneOf(Rounding.values()),
          random.oneOf(Overflow.values()));
    }

    private static Format saturating(Format format) {
      Overflow overflow =
          format.overflow() == Overflow.WRAP ? Overflow.SATURATE : format.overflow();
      return new Format(true, format.width(), format.fraction(), format.rounding(), overflow);
    }

    void compareFixed(PlainRun run, int vectorBits, int rounds) {
      new KernelChecks(random, run, vectorBits).compareFixed(rounds);
    }

    void compareFloat(PlainRun run, int vectorBits, double deviation) {
      new KernelChecks(random, run, vectorBits).compareFloat(deviation);
    }
  }
}
