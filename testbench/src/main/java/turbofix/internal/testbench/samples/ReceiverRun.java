package turbofix.internal.testbench.samples;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.engine.ReceiverProbe;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.testbench.signals.FileSpec;
import turbofix.internal.testbench.signals.SignalFile;
import turbofix.internal.testbench.signals.SignalFiles;
import turbofix.internal.testbench.subjects.FloatBlock;
import turbofix.internal.testbench.subjects.Subject;
import turbofix.internal.testbench.subjects.Subjects;
import turbofix.internal.testbench.vectors.BlockOutputs;
import turbofix.internal.testbench.vectors.Manifest;
import turbofix.internal.testbench.vectors.RealFrames;
import turbofix.internal.testbench.vectors.VectorFolder;
import turbofix.internal.testbench.vectors.Vectors;
import turbofix.internal.testbench.vectors.WholeReceiver;

/** The whole receiver on a user's samples. A traced block gets the files that it has in vectors. */
record ReceiverRun(WholeReceiver receiver, RunRequest request, RunInputs inputs, CrcResults crc) {
  /** Returns the number of frames. */
  int write(VectorFolder out, Manifest manifest) throws IOException {
    Design design = receiver.design();

    boolean fixed = request.model() == Model.FIXED;
    List<FileSpec> specs = new ArrayList<>(fixed ? FileSpec.receiverInputs(design) : List.of());
    specs.addAll(receiver.outputs());
    List<Double> iterations = new ArrayList<>();
    SignalFiles files = out.open(Vectors.RECEIVER, specs);
    for (Map.Entry<String, Subject> block : Subjects.of(design).entrySet()) {
      if (request.export().mentions(block.getKey()) && !block.getValue().signals().isEmpty()) {
        out.addBlock(block.getKey(), block.getValue(), null);
      }
    }
    RealFrames traces = out.isWanted() ? out.framesOf(design) : null;
    for (int number = 0; inputs.hasMore(); number++) {
      iterations.add(fixed ? fixedFrame(files, number, traces) : floatFrame(files, number));
    }
    manifest.addReceiver(files, iterations);
    manifest.addCrc(crc.byFrame());
    out.finish(manifest);
    return iterations.size();
  }

  /** Returns the iterations that it took, as the next method does. */
  private double fixedFrame(SignalFiles files, int number, @Nullable RealFrames traces) {
    Map<String, int[]> values = inputs.stored(1);
    BlockOutputs<int[]> outputs = receiver.runFixed(values, ReceiverProbe.OFF);
    double iterations = outputs.iterations().orElseThrow();
    if (traces != null) {
      traces.recordGiven(number, request.ebn0Db(), values, iterations);
    }
    values.putAll(outputs.values());
    files.append(values);
    crc.add(Arrays.stream(outputs.get(WholeReceiver.DECISIONS)).asLongStream().toArray());
    return iterations;
  }

  private double floatFrame(SignalFiles files, int number) {
    BlockOutputs<double[]> outputs = receiver.runFloat(inputs.reals(1), inputs.ebn0Db());
    FloatBlock.requireNumbers(Vectors.RECEIVER + ", frame " + number, outputs.values());
    crc.add(
        Arrays.stream(outputs.get(WholeReceiver.DECISIONS)).mapToLong(it -> (long) it).toArray());
    for (SignalFile file : files.all()) {
      double[] values = outputs.get(file.spec().signal());
      if (file.spec().format().signed() || file.spec().format().width() > 1) {
        file.append(values);
      } else {
        // Decisions are bits, and are written without a point.
        file.append(Arrays.stream(values).mapToInt(it -> (int) it).toArray());
      }
    }
    return outputs.iterations().orElseThrow();
  }
}
