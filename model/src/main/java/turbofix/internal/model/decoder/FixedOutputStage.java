package turbofix.internal.model.decoder;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Tap;
import turbofix.internal.fixedpoint.Taps;
import turbofix.internal.model.trellis.MetricArithmetic;
import turbofix.internal.model.trellis.Trellis;

/**
 * The bit-true decoder's last stage: from one step's metrics to its LLRs. A corrected max* is not
 * associative, so the order here is part of the specification: first a tree over each label's
 * branches, then a tree over the labels that share a bit's value.
 */
final class FixedOutputStage {
  private final DecoderSpec spec;
  private final Trellis trellis;
  private final MetricArithmetic arithmetic;
  private final int scaleFactor;
  private final int scaledFraction;
  private final int[][][] labelsWithBit;
  private final int[] branchTerms;
  private final int[] labelSums;
  private final int[] labelTerms;
  private final Tap sum;
  private final Output dataPosterior;
  private final Output dataExtrinsic;
  private final Output codePosterior;
  private final Output codeExtrinsic;

  /** An output, and where its values go if they are wanted. */
  private static final class Output {
    final DecoderOutput name;
    final Tap tap;
    int @Nullable [] values;

    Output(DecoderOutput name, Taps taps) {
      this.name = name;
      tap = taps.get(name.signal());
    }
  }

  FixedOutputStage(DecoderSpec spec, MetricArithmetic arithmetic, Taps taps) {
    sum = taps.get("sum");
    dataPosterior = new Output(DecoderOutput.DATA_POSTERIOR, taps);
    dataExtrinsic = new Output(DecoderOutput.DATA_EXTRINSIC, taps);
    codePosterior = new Output(DecoderOutput.CODE_POSTERIOR, taps);
    codeExtrinsic = new Output(DecoderOutput.CODE_EXTRINSIC, taps);
    this.spec = spec;
    this.arithmetic = arithmetic;
    trellis = spec.trellis();
    scaleFactor = spec.scaleFactor();
    scaledFraction = spec.sum().fraction() + spec.scaleShift();
    labelsWithBit = new int[1 + spec.code().outputs()][][];
    Arrays.setAll(
        labelsWithBit, at -> new int[][] {trellis.labelsWith(at, 0), trellis.labelsWith(at, 1)});
    branchTerms = new int[trellis.byLabel().left(0).length];
    labelSums = new int[trellis.labelCount()];
    labelTerms = new int[trellis.labelCount() / 2];
  }

  void writeTo(Map<DecoderOutput, int[]> outputs) {
    for (Output output : List.of(dataPosterior, dataExtrinsic, codePosterior, codeExtrinsic)) {
      output.values = outputs.get(output.name);
    }
  }

  /** Alpha is from before the step and beta from after it. Input 0 is the prior. */
  void emit(int step, int[] input, int[] alpha, int[] gamma, int[] beta) {
    for (int label = 0; label < labelSums.length; label++) {
      int[] from = trellis.byLabel().left(label);
      int[] to = trellis.byLabel().right(label);
      for (int i = 0; i < branchTerms.length; i++) {
        branchTerms[i] = arithmetic.unwrapped(alpha, from[i]) + arithmetic.unwrapped(beta, to[i]);
      }
      labelSums[label] = arithmetic.maxStarTree(branchTerms) + gamma[label];
    }
    sum.at(step).show(labelSums);

    dataPosterior.tap.at(step);
    dataExtrinsic.tap.at(step);
    codePosterior.tap.at(step);
    codeExtrinsic.tap.at(step);
    int known = input[0] + (spec.excludesSystematic() ? input[1] : 0);
    emitBit(0, known, dataPosterior, dataExtrinsic, step);
    int codeBits = input.length - 1;
    for (int j = 0; j < codeBits; j++) {
      emitBit(1 + j, input[1 + j], codePosterior, codeExtrinsic, step * codeBits + j);
    }
  }

  private void emitBit(int position, int known, Output posterior, Output extrinsic, int index) {
    if (posterior.values == null && extrinsic.values == null) {
      return;
    }
    int llr = combine(labelsWithBit[position][0]) - combine(labelsWithBit[position][1]);
    if (posterior.values != null) {
      posterior.values[index] = (int) posterior.tap.cast(llr, spec.sum().fraction());
    }
    if (extrinsic.values != null) {
      long scaled = (long) (llr - known) * scaleFactor;
      extrinsic.values[index] = (int) extrinsic.tap.cast(scaled, scaledFraction);
    }
  }

  private int combine(int[] labels) {
    for (int i = 0; i < labels.length; i++) {
      labelTerms[i] = labelSums[labels[i]];
    }
    return arithmetic.maxStarTree(labelTerms);
  }
}
