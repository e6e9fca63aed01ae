package turbofix.internal.testbench.samples;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import turbofix.internal.model.engine.FixedDatapath;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.testbench.signals.Export;
import turbofix.internal.testbench.signals.FileSpec;
import turbofix.internal.testbench.signals.SignalFiles;
import turbofix.internal.testbench.subjects.FloatBlock;
import turbofix.internal.testbench.subjects.FrameInfo;
import turbofix.internal.testbench.subjects.Subject;
import turbofix.internal.testbench.subjects.Subjects;
import turbofix.internal.testbench.vectors.Manifest;
import turbofix.internal.testbench.vectors.Recorders;
import turbofix.internal.testbench.vectors.Vectors;
import turbofix.internal.testbench.vectors.WholeReceiver;

/** The whole receiver on a user's samples. A traced block gets the files that it has in vectors. */
final class ReceiverRun {
  private static final String DECISIONS = "decisions";

  private final Design design;
  private final RunRequest request;
  private final RunInputs inputs;
  private final WholeReceiver receiver;
  private final CrcResults crc;
  private final List<Double> iterations = new ArrayList<>();
  private long runs;

  ReceiverRun(Design design, RunRequest request, RunInputs inputs, CrcResults crc) {
    this.crc = crc;
    this.design = design;
    this.request = request;
    this.inputs = inputs;
    receiver = new WholeReceiver(design);
  }

  /** Returns the number of frames. */
  int write(Path folder, Manifest manifest) throws IOException {
    Export export = request.export();
    List<FileSpec> specs = new ArrayList<>();
    if (request.model() == Model.FIXED) {
      specs.addAll(FileSpec.receiverInputs(design));
    }
    specs.addAll(receiver.outputs());
    try (SignalFiles files = new SignalFiles(folder.resolve(Vectors.RECEIVER), specs, export);
        Recorders recorders = new Recorders()) {
      for (Map.Entry<String, Subject> block : Subjects.of(design).entrySet()) {
        if (export.mentions(block.getKey()) && !block.getValue().signals().isEmpty()) {
          recorders.add(block.getKey(), block.getValue(), folder, export, null);
        }
      }
      while (inputs.hasMore()) {
        iterations.add(
            request.model() == Model.FIXED ? fixedFrame(files, recorders) : floatFrame(files));
      }
      manifest.addReceiver(files, iterations);
      manifest.addCrc(crc.byFrame());
      recorders.finish(manifest);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    return iterations.size();
  }

  private double fixedFrame(SignalFiles files, Recorders recorders) throws IOException {
    Map<String, int[]> values = new HashMap<>(inputs.stored(1));
    int[] matrix = values.getOrDefault("matrix", new int[0]);
    WholeReceiver.Response<int[]> response =
        receiver.runFixed(values, datapath -> recorder(recorders, datapath, matrix));
    values.putAll(response.outputs());
    files.append(values);
    crc.add(Arrays.stream(Objects.requireNonNull(values.get(DECISIONS))).asLongStream().toArray());
    return response.iterations();
  }

  private Consumer<Activation> recorder(Recorders recorders, FixedDatapath datapath, int[] matrix) {
    int frame = iterations.size();
    Set<String> started = new HashSet<>();
    Iterator<Integer> iterationOfRun =
        design.netlist().stages().stream()
            .flatMap(
                stage -> stage.activations().stream().map(it -> (int) Math.ceil(stage.iteration())))
            .iterator();
    return run -> {
      FrameInfo.Origin origin =
          new FrameInfo.Origin(frame, request.ebn0Db(), iterationOfRun.next(), runs++);
      boolean first = started.add(run.block() + run.instance());
      try {
        recorders.recordRun(
            run, datapath, Map.of("matrix", matrix), "input frame " + frame, origin, first);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    };
  }

  private double floatFrame(SignalFiles files) throws IOException {
    WholeReceiver.Response<double[]> response = receiver.runFloat(inputs.reals(1), inputs.ebn0Db());
    FloatBlock.requireNumbers(
        Vectors.RECEIVER + ", frame " + iterations.size(), response.outputs());
    double[] decisions = Objects.requireNonNull(response.outputs().get(DECISIONS));
    crc.add(Arrays.stream(decisions).mapToLong(it -> (long) it).toArray());
    for (FileSpec output : receiver.outputs()) {
      double[] values = Objects.requireNonNull(response.outputs().get(output.signal()));
      if (output.format().signed()) {
        files.get(output.signal()).append(values);
      } else {
        // Decisions are bits, and are written without a point.
        files.get(output.signal()).append(Arrays.stream(values).mapToInt(it -> (int) it).toArray());
      }
    }
    return response.iterations();
  }
}
