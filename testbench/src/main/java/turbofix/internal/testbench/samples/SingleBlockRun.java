package turbofix.internal.testbench.samples;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import turbofix.internal.codegen.view.Ports;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.testbench.signals.FileSpec;
import turbofix.internal.testbench.signals.SignalFiles;
import turbofix.internal.testbench.subjects.FloatBlock;
import turbofix.internal.testbench.subjects.FrameInfo;
import turbofix.internal.testbench.subjects.Stimulus;
import turbofix.internal.testbench.subjects.Subject;
import turbofix.internal.testbench.vectors.BlockRecorder;
import turbofix.internal.testbench.vectors.Manifest;

/**
 * One block on a user's samples.
 *
 * @param listed the frames; null where each is a full one, and starts a codeword of its own
 */
record SingleBlockRun(
    Design design,
    RunRequest request,
    Subject subject,
    RunInputs inputs,
    @Nullable List<FrameInfo> listed) {
  /** Returns the number of frames. */
  int write(Path root, Manifest manifest) throws IOException {
    Path folder = root.resolve(request.block());
    return request.model() == Model.FIXED
        ? writeFixed(folder, manifest)
        : writeFloat(folder, manifest);
  }

  private int writeFixed(Path folder, Manifest manifest) throws IOException {
    try (BlockRecorder recorder = new BlockRecorder(subject, folder, request.export(), null)) {
      for (int number = 0; hasFrame(number); number++) {
        FrameInfo frame = frame(number);
        recorder.record(new Stimulus(frame, inputs.stored(frame.steps())));
      }
      return recorder.finish(manifest).frames().size();
    }
  }

  private int writeFloat(Path folder, Manifest manifest) throws IOException {
    FloatBlock block = FloatBlock.of(design, request.block(), subject, inputs.ebn0Db());
    List<FileSpec> outputs = FileSpec.ofPorts(subject, FileSpec.Role.OUTPUT);
    List<FrameInfo> frames = new ArrayList<>();
    try (SignalFiles files = new SignalFiles(folder, outputs, request.export())) {
      while (hasFrame(frames.size())) {
        FrameInfo frame = frame(frames.size());
        Map<String, double[]> response = block.respond(frame, inputs.reals(frame.steps()));
        FloatBlock.requireNumbers(request.block() + ", frame " + frames.size(), response);
        response.forEach((signal, values) -> files.get(signal).append(values));
        frames.add(frame);
      }

      manifest.addBlock(files, subject.ports(), frames);
    }
    return frames.size();
  }

  private boolean hasFrame(int number) {
    return listed == null ? inputs.hasMore() : number < listed.size();
  }

  private FrameInfo frame(int number) {
    if (listed != null) {
      return listed.get(number);
    }
    Ports ports = subject.ports();
    boolean flag = ports.flag().equals("first") || request.inverse();
    return new FrameInfo("input frame " + number, ports.steps(), request.user(), flag, true);
  }
}
