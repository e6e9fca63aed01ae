package turbofix.internal.testbench.vectors;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.engine.FixedDatapath;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.testbench.signals.FileSpec;
import turbofix.internal.testbench.signals.SignalFiles;

/**
 * The channel frames of a receiver of symbols, for whoever writes a core of their own: what each
 * brings to the inlets, and what every iteration gives.
 */
final class ReceiverVectors {
  private ReceiverVectors() {}

  static void write(Design design, VectorSettings settings, Path folder, Manifest manifest)
      throws IOException {
    WholeReceiver receiver = new WholeReceiver(design);
    FileSpec data = FileSpec.ofFrameBits(design, "data", FileSpec.Role.SENT, Format.unsigned(1, 0));
    List<FileSpec> specs = new ArrayList<>(FileSpec.receiverInputs(design));
    specs.add(data);
    specs.addAll(receiver.outputs());
    FrameBatch batch = new FrameBatch(design);
    FixedDatapath loaded = new FixedDatapath(design);
    List<Double> iterations = new ArrayList<>();
    try (SignalFiles files = new SignalFiles(folder, specs, settings.export())) {
      int count = Math.max(settings.frames(), settings.receiverFrames());
      for (ChannelFrame frame : settings.first(count)) {
        batch.generate(frame.point(settings.seed()), frame.index(), 1);
        loaded.load(batch);
        Map<String, int[]> values = new HashMap<>();
        design.netlist().inlets().forEach(it -> values.put(it.name(), loaded.read(it.port())));
        WholeReceiver.Response<int[]> response = receiver.runFixed(values, datapath -> run -> {});
        values.putAll(response.outputs());
        values.put("data", IntStream.range(0, data.count()).map(i -> batch.bit(i, 0)).toArray());
        files.append(values);
        iterations.add(response.iterations());
      }
      manifest.addReceiver(files, iterations);
    }
  }
}
