package turbofix.internal.model.decoder;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Layout;
import turbofix.internal.fixedpoint.Layout.Order;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.code.ConvolutionalCode;
import turbofix.internal.model.trellis.Trellis;

/** What the bit-true SISO and Viterbi decoders report to a probe, in dataflow order. */
final class DecoderSignals {
  private static final Layout DATA_BIT = Layout.single("data bit");

  private DecoderSignals() {}

  static List<SignalSpec> of(DecoderSpec spec) {
    ConvolutionalCode code = spec.code();
    List<SignalSpec> signals = new ArrayList<>(List.of(llr(code, spec.llr())));
    double low = code.outputs() * spec.llr().toReal(spec.llr().min());
    double high = code.outputs() * spec.llr().toReal(spec.llr().max());
    Format prior = spec.prior();
    if (prior != null) {
      signals.add(SignalSpec.input("prior", "the data bit's prior LLR", prior, DATA_BIT));
      low += prior.toReal(prior.min());
      high += prior.toReal(prior.max());
    }
    signals.add(branch(code, spec.branch()).setBy("decoder.branch").within(-high, -low));
    addRecursion(signals, spec, "alpha", "forward metrics before the step", Order.FORWARD);
    addRecursion(signals, spec, "beta", "backward metrics after the step", Order.BACKWARD);
    signals.add(
        SignalSpec.inner(
            "sum", "max* of alpha + beta, plus the branch metric", spec.sum(), labels(code)));
    for (DecoderOutput output : DecoderOutput.values()) {
      signals.add(output(spec, output));
    }
    return List.copyOf(signals);
  }

  private static void addRecursion(
      List<SignalSpec> signals, DecoderSpec spec, String name, String meaning, Order order) {
    SignalSpec metric =
        SignalSpec.inner(name, meaning, spec.metric(), states(spec.code(), order))
            .setBy("decoder.metric");
    SignalSpec paths = difference(name + "_select", spec.isModulo() ? spec.metric() : spec.sum());
    signals.add(spec.isModulo() ? paths.modulo() : paths);
    signals.add(spec.isModulo() ? metric.modulo() : metric.within(Double.NEGATIVE_INFINITY, 0));
  }

  private static SignalSpec output(DecoderSpec spec, DecoderOutput output) {
    boolean extrinsic = output.isExtrinsic();
    double largest = spec.sum().toReal(spec.sum().max());
    return SignalSpec.output(
            output.signal(),
            (extrinsic ? "extrinsic" : "posterior") + " LLRs",
            spec.format(output),
            output.isCode() ? codeBits(spec.code()) : DATA_BIT)
        .setBy(extrinsic ? "decoder.extrinsic" : "decoder.posterior")
        .within(-largest, largest, spec.sum().fraction() + (extrinsic ? spec.scaleShift() : 0));
  }

  static List<SignalSpec> of(ViterbiSpec spec) {
    ConvolutionalCode code = spec.code();
    int branchWidth = Format.signedWidthFor(code.outputs() * spec.llr().magnitude());
    Layout states = states(code, Order.FORWARD);
    return List.of(
        llr(code, spec.llr()),
        branch(code, Format.signed(branchWidth, spec.llr().fraction())),
        difference("select", spec.metric()).modulo(),
        SignalSpec.inner(
            "survivor", "1 where the higher branch wins", Format.unsigned(1, 0), states),
        SignalSpec.inner("metric", "path metrics after the step", spec.metric(), states).modulo(),
        SignalSpec.output("decision", "+1 for bit 0, -1 for bit 1", ViterbiSpec.SIGN, DATA_BIT));
  }

  private static SignalSpec llr(ConvolutionalCode code, Format format) {
    return SignalSpec.input("llr", "the code bits' LLRs", format, codeBits(code));
  }

  private static SignalSpec branch(ConvolutionalCode code, Format format) {
    return SignalSpec.inner("branch", "branch metrics", format, labels(code));
  }

  private static SignalSpec difference(String name, Format format) {
    return SignalSpec.inner(name, "the difference of two paths that meet", format, Layout.UNTRACED)
        .compared();
  }

  private static Layout codeBits(ConvolutionalCode code) {
    return Layout.numbered(Order.FORWARD, "code bit", code.outputs());
  }

  private static Layout states(ConvolutionalCode code, Order order) {
    return Layout.numbered(order, "state", code.states());
  }

  private static Layout labels(ConvolutionalCode code) {
    return new Layout(
        Order.FORWARD,
        () -> {
          Trellis trellis = code.trellis();
          return IntStream.range(0, trellis.labelCount())
              .mapToObj(label -> new Layout.Slot(bitsOf(trellis, label, code.outputs()), 0))
              .toList();
        });
  }

  private static String bitsOf(Trellis trellis, int label, int outputs) {
    StringBuilder text = new StringBuilder("data " + trellis.bit(label, 0) + " code ");
    for (int j = 0; j < outputs; j++) {
      text.append(trellis.bit(label, 1 + j));
    }
    return text.toString();
  }
}
