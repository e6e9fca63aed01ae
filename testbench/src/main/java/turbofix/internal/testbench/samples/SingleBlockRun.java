package turbofix.internal.testbench.samples;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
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
import turbofix.internal.testbench.vectors.VectorFolder;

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
  int write(VectorFolder out, Manifest manifest) throws IOException {
    if (request.model() == Model.FIXED) {
      BlockRecorder recorder = out.addBlock(request.block(), subject, null);
      List<FrameInfo> frames =
          eachFrame((it, number) -> recorder.record(new Stimulus(it, inputs.stored(it.steps()))));
      out.finish(manifest);
      return frames.size();
    }
    FloatBlock block = FloatBlock.of(design, request.block(), subject, inputs.ebn0Db());
    SignalFiles files = out.open(request.block(), FileSpec.ofPorts(subject, FileSpec.Role.OUTPUT));
    List<FrameInfo> frames =
        eachFrame(
            (frame, number) -> {
              Map<String, double[]> response = block.respond(frame, inputs.reals(frame.steps()));
              FloatBlock.requireNumbers(request.block() + ", frame " + number, response);
              response.forEach((signal, values) -> files.get(signal).append(values));
            });
    manifest.addBlock(files, subject.ports(), frames);
    return frames.size();
  }

  private List<FrameInfo> eachFrame(ObjIntConsumer<FrameInfo> run) {
    List<FrameInfo> frames = new ArrayList<>();
    for (int number = 0; listed == null ? inputs.hasMore() : number < listed.size(); number++) {
      frames.add(listed == null ? frame(number) : listed.get(number));
      run.accept(frames.get(number), number);
    }
    return frames;
  }

  private FrameInfo frame(int number) {

    Ports ports = subject.ports();
    boolean flag = ports.flag().equals("first") || request.inverse();
    return new FrameInfo("input frame " + number, ports.steps(), request.user(), flag, true);
  }
}
