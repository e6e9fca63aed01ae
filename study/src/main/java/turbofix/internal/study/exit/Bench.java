package turbofix.internal.study.exit;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import turbofix.internal.model.channel.GaussianNoise;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.engine.PlainDatapath;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.receiver.Design;

/** One frame in one arithmetic, on which blocks are run singly. Not thread-safe. */
final class Bench {
  private final PlainDatapath datapath;
  private final FrameBatch frame;
  private final SoftSymbols symbols;
  private final int[] bitOfAddress;
  private final List<Activation> prologue;
  private final float[] priorNoise;
  private final Set<String> opened = new HashSet<>();

  /** The bit-true receiver's soft values are LLRs times its input gain. */
  private final double scale;

  Bench(BlockGraph graph, Model model) {
    Design design = graph.design();
    symbols = graph.symbols();
    prologue = design.prologue();
    datapath = PlainDatapath.of(design, model);
    frame = new FrameBatch(design);
    bitOfAddress = design.netlist().bitOfAddress();
    priorNoise = new float[bitOfAddress.length];
    scale = model == Model.FIXED ? design.quantizer().scale() : 1;
  }

  void load(OperatingPoint point, long index) {
    frame.generate(point, index, 1);
    restart();
  }

  /** Makes the blocks forget all that they have learnt about the loaded frame. */
  void restart() {
    datapath.load(frame);
    prologue.forEach(run -> run.runOn(datapath));
    opened.clear();
  }

  /** Starts the frame again, and leaves a block as its first run, with no priors, leaves it. */
  void open(SoftBlock block) {
    restart();
    block.runOn(datapath, opened.add(block.name()));
  }

  /** Draws the noise of a block's priors. A whole curve shares it, which keeps the curve smooth. */
  void drawPriorNoise(SoftBlock block) {
    GaussianNoise noise =
        new GaussianNoise(frame.point().stream(frame.firstFrame(), OperatingPoint.Draw.PRIORS));
    for (Port port : block.inputs()) {
      for (int address : port.addresses()) {
        priorNoise[address] = noise.next();
      }
    }
  }

  void setPriors(Port port, double sigma) {
    double[] values =
        symbols.holds(port)
            ? symbols.priors(port, sigma, priorNoise, this::frameBit)
            : bitPriors(port, sigma);
    Arrays.setAll(values, i -> scale * values[i]);
    datapath.setValues(port, values);
  }

  private double[] bitPriors(Port port, double sigma) {
    int[] addresses = port.addresses();
    double[] values = new double[addresses.length];
    for (int i = 0; i < values.length; i++) {
      int sign = 1 - 2 * bit(addresses[i]);
      values[i] = sign * GaussianLlr.llr(sigma, priorNoise[addresses[i]]);
    }
    return values;
  }

  /** Runs a block, and adds each of its outputs to that output's meter. */
  void run(SoftBlock block, InformationMeter[] meters) {
    block.runOn(datapath, opened.add(block.name()));
    for (int output = 0; output < meters.length; output++) {
      Port port = block.outputs().get(output);
      double[] values = datapath.values(port);
      Arrays.setAll(values, i -> values[i] / scale);
      if (symbols.holds(port)) {
        symbols.measure(port, values, this::frameBit, meters[output]);
      } else {
        for (int i = 0; i < values.length; i++) {
          meters[output].add(bit(port.addresses()[i]), values[i]);
        }
      }
    }
  }

  private int bit(int address) {
    return frameBit(bitOfAddress[address]);
  }

  private int frameBit(int number) {
    return frame.bit(number, 0);
  }
}
