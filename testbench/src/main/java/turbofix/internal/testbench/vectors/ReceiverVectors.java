package turbofix.internal.testbench.vectors;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.engine.ReceiverProbe;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.testbench.signals.FileSpec;
import turbofix.internal.testbench.signals.SignalFiles;

/**
 * The channel frames as the whole receiver sees them: what each brings to the inlets, and the
 * decisions. A receiver of symbols adds what every iteration gives.
 */
final class ReceiverVectors {
  private ReceiverVectors() {}

  static void write(Design design, VectorSettings settings, VectorFolder out, Manifest manifest)
      throws IOException {
    Selection selection = settings.selection();
    boolean ofSymbols = design.netlist().takesSymbols();
    // The decisions alone belong to no block, so a choice of blocks leaves them out.
    boolean chosen =
        ofSymbols ? selection.includes(Vectors.RECEIVER) : selection.blocks().isEmpty();
    if (!chosen || (ofSymbols && selection.replayOf(Vectors.RECEIVER) != null)) {
      return;
    }
    WholeReceiver receiver = new WholeReceiver(design);
    List<FileSpec> specs = new ArrayList<>(FileSpec.receiverInputs(design));
    specs.add(FileSpec.ofFrameBits(design, "data", FileSpec.Role.SENT, Format.unsigned(1, 0)));
    specs.addAll(receiver.outputs());
    specs.removeIf(it -> !ofSymbols && it.signal().equals(WholeReceiver.POSTERIOR));
    int count = Math.max(settings.frames(), ofSymbols ? settings.receiverFrames() : 0);
    List<Double> iterations = new ArrayList<>();
    SignalFiles files = out.open(Vectors.RECEIVER, specs);
    for (ChannelFrame frame : settings.first(count)) {
      Map<String, int[]> values = frame.receive(design, settings.seed());
      BlockOutputs<int[]> outputs = receiver.runFixed(values, ReceiverProbe.OFF);
      values.putAll(outputs.values());
      files.append(values);
      iterations.add(outputs.iterations().orElseThrow());
    }
    manifest.addReceiver(files, iterations);
  }
}
