package turbofix.internal.testbench.vectors;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.code.Encoder;
import turbofix.internal.model.engine.FixedDatapath;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Interleaving;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.Stage;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.EarlyStop;
import turbofix.internal.model.runner.Engine;
import turbofix.internal.testbench.signals.FileSpec;
import turbofix.internal.testbench.signals.FileSpec.Role;
import turbofix.internal.testbench.subjects.FrameInfo;
import turbofix.internal.testbench.subjects.FrameInfo.Origin;
import turbofix.internal.testbench.subjects.Stimulus;

/** Steps the bit-true receiver through noisy frames, and records what each block is given. */
public final class RealFrames {
  private final Design design;
  private final VectorSettings settings;

  private final Recorders recorders;
  private final FixedDatapath datapath;
  private final FrameBatch batch;

  /** By address: the run that last wrote it. */
  private final long[] writtenBy;

  /** Runs are numbered in twos, since an interleaver's place is right after the run it reads. */
  private long run;

  public RealFrames(Design design, VectorSettings settings, Recorders recorders) {
    this.design = design;
    this.settings = settings;

    this.recorders = recorders;
    datapath = new FixedDatapath(design);
    batch = new FrameBatch(design);
    writtenBy = new long[design.netlist().memorySize()];
  }

  /** The receiver's own signals. Each count is for a whole frame. */
  List<FileSpec> receiverFiles() {
    List<FileSpec> files = new ArrayList<>(FileSpec.receiverInputs(design));
    files.add(FileSpec.ofFrameBits(design, "data", Role.SENT, Format.unsigned(1, 0)));
    files.add(FileSpec.ofFrameBits(design, "decisions", Role.OUTPUT, Format.unsigned(1, 0)));
    return files;
  }

  private int bits() {
    return design.users() * design.link().scheme().frame();
  }

  /** Whether any block still needs frames. */
  boolean isWanted() {
    return recorders.byBlock().values().stream().anyMatch(it -> it.wanted() > 0);
  }

  /** The iterations that the receiver spends on a frame, which an early stop can cut short. */
  double iterations(ChannelFrame frame) {
    if (design.schedule().stop() == EarlyStop.NONE) {
      List<Stage> stages = design.netlist().stages();
      return stages.get(stages.size() - 1).iteration();
    }
    Engine engine = new Engine(design, datapath);
    return engine.run(frame.point(settings.seed()), frame.index(), 1).get(0).iterations();
  }

  /**
   * Records every iteration of a frame, and returns the receiver's signals, with the decisions as
   * they stand after this many iterations.
   */
  public Map<String, int[]> record(ChannelFrame frame, double iterations) throws IOException {
    batch.generate(frame.point(settings.seed()), frame.index(), 1);
    datapath.load(batch);
    Map<String, int[]> perFrame = new HashMap<>();
    if (design.netlist().detection().isPresent()) {
      design
          .netlist()
          .detection()
          .ifPresent(run -> perFrame.put("matrix", run.spec().quantizeMatrix(datapath.belief())));
    }
    Map<String, int[]> receiver = new HashMap<>(perFrame);
    receiver.put("input", datapath.read(design.netlist().input()));
    design.netlist().inlets().forEach(it -> receiver.put(it.name(), datapath.read(it.port())));
    receiver.put("data", IntStream.range(0, bits()).map(bit -> batch.bit(bit, 0)).toArray());
    boolean picked = !settings.selection().picked().isEmpty();
    String name =
        "channel frame "
            + frame.index()
            + (picked ? " at " + ChannelFrame.plain(frame.ebn0Db()) + " dB" : "");
    recordEncoders(name, origin(frame, 0, nextRun()));
    Set<String> started = new HashSet<>();
    for (Stage stage : design.netlist().stages()) {
      int iteration = (int) Math.ceil(stage.iteration());
      for (Activation activation : stage.activations()) {
        Origin origin = origin(frame, iteration, nextRun());
        boolean first = started.add(activation.block() + activation.instance());
        recorders.recordRun(activation, datapath, perFrame, name, origin, first);
        activation.runOn(datapath);
        for (Port port : activation.outputs().values()) {
          Arrays.stream(port.addresses()).forEach(address -> writtenBy[address] = run);
        }
      }
      if (stage.reported()) {
        for (Interleaving crossing : design.netlist().interleavings()) {
          recordCrossing(crossing, name, frame, iteration);
        }
      }
      if (stage.iteration() == iterations) {
        long[] decisions = new long[bits()];
        datapath.decide(stage.decisions(), decisions);
        receiver.put("decisions", Arrays.stream(decisions).mapToInt(it -> (int) it).toArray());
      }
    }
    return receiver;
  }

  private long nextRun() {
    run += 2;
    return run;
  }

  private static Origin origin(ChannelFrame frame, int iteration, long place) {
    return new Origin(frame.index(), frame.ebn0Db(), iteration, place);
  }

  private void recordEncoders(String name, Origin origin) throws IOException {
    Arrays.fill(writtenBy, origin.run());
    for (FrameSink recorder : recorders.byBlock().values()) {
      for (Encoder encoder : design.netlist().encoders()) {
        if (recorder.subject().serves(encoder)) {
          int[] data = Arrays.copyOf(encoder.inputs(), encoder.dataBits());
          Arrays.setAll(data, step -> batch.bit(data[step], 0));
          FrameInfo frame = new FrameInfo(name, data.length, 0, false, true);
          recorder.record(new Stimulus(frame.from(origin), Map.of("data", data)));
        }
      }
    }
  }

  private void recordCrossing(
      Interleaving crossing, String name, ChannelFrame channel, int iteration) throws IOException {
    for (boolean inverse : List.of(true, false)) {
      Port port = inverse ? crossing.inverse() : crossing.forward();
      int[] value = datapath.read(port);
      long writer =
          Arrays.stream(port.addresses()).mapToLong(it -> writtenBy[it]).max().orElse(run);
      FrameInfo frame =
          new FrameInfo(
                  name + ", iteration " + iteration,
                  value.length,
                  crossing.permutation(),
                  inverse,
                  true)
              .from(origin(channel, iteration, writer + 1));
      recorders.record(crossing.block(), new Stimulus(frame, Map.of("value", value)));
    }
  }
}
