package turbofix.internal.codegen.encoder;

import turbofix.internal.codegen.view.BlockView;
import turbofix.internal.codegen.view.Ports;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.code.ConvolutionalCode;

/** A convolutional encoder, with its termination. */
public record EncoderView(ConvolutionalCode code, int dataBits) implements BlockView {
  private static final Format BIT = Format.unsigned(1, 0);

  @Override
  public String kind() {
    return "encoder";
  }

  @Override
  public Ports ports() {
    return new Ports(
        new Ports.Word().add("data", BIT, 1).fields(),
        new Ports.Word().add("code", BIT, code.outputs()).fields(),
        dataBits,
        1,
        "",
        code.steps(0));
  }

  @Override
  public boolean readsLlrs() {
    return false;
  }

  @Override
  public int latency() {
    return 1;
  }

  @Override
  public String latencyFormula() {
    return "the output register";
  }

  @Override
  public String framing() {
    String tail = " Then " + ports().tail() + " more words come out, for the tail.";
    return BlockView.super.framing() + (code.terminated() ? tail : "");
  }
}
