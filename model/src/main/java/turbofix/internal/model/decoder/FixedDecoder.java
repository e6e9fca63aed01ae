package turbofix.internal.model.decoder;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.fixedpoint.Sample;
import turbofix.internal.fixedpoint.Tap;
import turbofix.internal.fixedpoint.Taps;
import turbofix.internal.model.trellis.MetricArithmetic;
import turbofix.internal.model.trellis.Trellis;

/** The bit-true SISO decoder. Generated Verilog and C, and the SIMD kernels, must equal it. */
public final class FixedDecoder {
  private final DecoderSpec spec;
  private final Trellis trellis;
  private final MetricArithmetic forward;
  private final MetricArithmetic backward;
  private final FixedOutputStage outputStage;
  private final int states;
  private final int steps;

  /** By step: the prior, then the code bits' LLRs, all at the metrics' fraction length. */
  private final int[][] inputs;

  private final int[] gamma;
  private final int[][] alpha;
  private final List<Segment> segments;

  /** By window: beta before its first step, from the last iteration. */
  private final int[][] boundaries;

  /** By segment but the last: alpha after its last step, from the last iteration. */
  private final int[][] segmentEnds;

  private final int[] beta;
  private final long[] paths;

  private final Tap llrTap;
  private final @Nullable Tap priorTap;
  private final Tap branchTap;
  private final Tap alphaSelect;
  private final Tap alphaTap;
  private final Tap betaSelect;
  private final Tap betaTap;

  /** Branch metrics are computed up to three times, and reported once. */
  private final Tap branchAgain;

  /** The probe sees each step's alpha and beta as the output stage takes them. */
  public FixedDecoder(DecoderSpec spec, Probe probe) {
    Taps taps = new Taps(spec.probedSignals(), probe);
    llrTap = taps.get("llr");
    priorTap = spec.prior() == null ? null : taps.get("prior");
    branchTap = taps.get("branch");
    branchAgain = branchTap.silent();
    alphaSelect = taps.get("alpha_select").at(Sample.NO_STEP);
    alphaTap = taps.get("alpha");
    betaSelect = taps.get("beta_select").at(Sample.NO_STEP);
    betaTap = taps.get("beta");
    this.spec = spec;
    trellis = spec.trellis();
    forward = spec.arithmetic(probe, "alpha_correction");
    backward = spec.arithmetic(probe, "beta_correction");
    outputStage = new FixedOutputStage(spec, spec.arithmetic(probe, "sum_correction"), taps);
    states = trellis.states();
    steps = spec.steps();
    inputs = new int[steps][1 + spec.code().outputs()];
    gamma = new int[trellis.labelCount()];
    alpha = new int[spec.window() + 1][states];
    boundaries = new int[spec.keptWindows()][states];
    segments = spec.segments();
    segmentEnds = new int[segments.size() - 1][states];
    beta = new int[states];
    paths = new long[states];
  }

  /** Forgets the metrics kept from earlier iterations. Call it for each new codeword. */
  public void reset() {
    for (int[] boundary : boundaries) {
      Arrays.fill(boundary, 0);
    }
    for (int[] segmentEnd : segmentEnds) {
      Arrays.fill(segmentEnd, 0);
    }
  }

  /**
   * Runs one iteration. Arrays hold stored integers, step by step, the tail included. Inputs pass
   * through their format's overflow rule, so the code that saturate-symmetric leaves unused is read
   * as its neighbour.
   *
   * @param prior not read if the spec has none
   * @param outputs an array for each output that is wanted
   */
  public void decode(int[] prior, int[] llr, Map<DecoderOutput, int[]> outputs) {
    readInputs(prior, llr);
    outputStage.writeTo(outputs);
    setKnown(alpha[0], trellis::canStartIn);
    for (int index = 0; index < segments.size(); index++) {
      if (index > 0) {
        // Engines run at once, so each sees only what its neighbour reached an iteration ago.
        int[] reached = alpha[0];
        alpha[0] = segmentEnds[index - 1];
        segmentEnds[index - 1] = reached;
      }
      decodeSegment(segments.get(index));
    }
  }

  private void decodeSegment(Segment segment) {
    alphaTap.at(segment.start()).show(alpha[0]);
    for (int window = segment.firstWindow(); window < segment.endWindow(); window++) {
      int start = segment.start() + (window - segment.firstWindow()) * spec.window();
      int end = Math.min(start + spec.window(), segment.end());
      for (int step = start; step < end; step++) {
        computeGamma(step, branchTap.at(step));
        alphaTap.at(step + 1 < segment.end() ? step + 1 : Sample.NO_STEP);
        forward(alpha[step - start], alpha[step - start + 1]);
      }
      startBeta(segment, window, end);
      for (int step = end - 1; step >= start; step--) {
        computeGamma(step, branchAgain);
        outputStage.emit(step, inputs[step], alpha[step - start], gamma, beta);
        betaTap.at(step > start ? step - 1 : Sample.NO_STEP);
        backward();
      }
      if (boundaries.length > 0) {
        System.arraycopy(beta, 0, boundaries[window], 0, states);
      }
      System.arraycopy(alpha[end - start], 0, alpha[0], 0, states);
    }
  }

  private void readInputs(int[] prior, int[] llr) {
    int outputs = spec.code().outputs();
    for (int step = 0; step < steps; step++) {
      inputs[step][0] = priorTap == null ? 0 : aligned(prior[step], priorTap.at(step));
      llrTap.at(step);
      for (int j = 0; j < outputs; j++) {
        inputs[step][1 + j] = aligned(llr[step * outputs + j], llrTap);
      }
    }
  }

  private int aligned(int raw, Tap input) {
    return (int) (input.fit(raw) << (spec.metric().fraction() - input.format().fraction()));
  }

  /** Sets beta to its value after the window's last step. */
  private void startBeta(Segment segment, int window, int end) {
    if (spec.keepsBoundaries() && end < segment.end()) {
      System.arraycopy(boundaries[window + 1], 0, beta, 0, states);
      betaTap.at(end - 1).show(beta);
      return;
    }
    int trainingEnd = Math.min(end + spec.training(), segment.end());
    if (trainingEnd == segment.end() && trainingEnd < steps) {
      System.arraycopy(boundaries[segment.endWindow()], 0, beta, 0, states);
    } else if (trainingEnd == steps) {
      setKnown(beta, trellis::canEndIn);
    } else {
      Arrays.fill(beta, 0);
    }
    betaTap.at(trainingEnd == end ? end - 1 : Sample.NO_STEP).show(beta);
    for (int step = trainingEnd - 1; step >= end; step--) {
      computeGamma(step, branchAgain);
      betaTap.at(step == end ? end - 1 : Sample.NO_STEP);
      backward();
    }
  }

  private void setKnown(int[] metrics, IntPredicate possible) {
    Arrays.setAll(metrics, state -> possible.test(state) ? 0 : spec.unreachable());
  }

  private void computeGamma(int step, Tap branch) {
    int[] input = inputs[step];
    for (int label = 0; label < gamma.length; label++) {
      int total = 0;
      for (int ones = trellis.bits(label); ones != 0; ones &= ones - 1) {
        total -= input[Integer.numberOfTrailingZeros(ones)];
      }
      gamma[label] = (int) branch.fit(total);
    }
  }

  private void forward(int[] before, int[] after) {
    forward.combine(trellis.forward(), before, gamma, paths, alphaSelect);
    forward.normalize(paths, alphaTap, after);
  }

  private void backward() {
    backward.combine(trellis.backward(), beta, gamma, paths, betaSelect);
    backward.normalize(paths, betaTap, beta);
  }
}
