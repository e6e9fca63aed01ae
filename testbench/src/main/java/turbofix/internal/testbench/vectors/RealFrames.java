package turbofix.internal.testbench.vectors;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.code.Encoder;
import turbofix.internal.model.engine.FixedDatapath;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.engine.ReceiverProbe;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Interleaving;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.Stage;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.testbench.subjects.FrameInfo;
import turbofix.internal.testbench.subjects.FrameInfo.Origin;
import turbofix.internal.testbench.subjects.Stimulus;
import turbofix.internal.testbench.subjects.Subject;

/** Steps the bit-true receiver through frames, and hands on what each wanted block is given. */
public final class RealFrames {
  private final Design design;
  private final Map<String, Subject> wanted;
  private final BiConsumer<String, Stimulus> sink;

  /** By address: the run that last wrote it. */
  private final long[] writtenBy;

  private long runs;

  public RealFrames(Design design, Map<String, Subject> wanted, BiConsumer<String, Stimulus> sink) {
    this.design = design;
    this.wanted = wanted;
    this.sink = sink;
    writtenBy = new long[design.netlist().memorySize()];
  }

  /**
   * Records the encoders, the transmitter and every iteration, of one of the simulator's frames.
   */
  public void recordChannel(String name, ChannelFrame frame, long seed) {
    // Runs are numbered in twos, since an interleaver's place is right after the run it reads.
    LongSupplier next = () -> runs += 2;
    Origin start = new Origin(frame.index(), frame.ebn0Db(), 0, next.getAsLong());
    FrameBatch batch = new FrameBatch(design);
    batch.generate(new OperatingPoint(seed, frame.ebn0Db()), frame.index(), 1);
    Arrays.fill(writtenBy, start.run());
    for (Encoder encoder : design.netlist().encoders()) {
      int[] data =
          IntStream.range(0, encoder.dataBits())
              .map(at -> batch.bit(encoder.inputs()[at], 0))
              .toArray();
      FrameInfo info = new FrameInfo(name, data.length, 0, false, true).from(start);
      wanted.entrySet().stream()
          .filter(block -> block.getValue().serves(encoder))
          .forEach(block -> sink.accept(block.getKey(), new Stimulus(info, Map.of("data", data))));
    }
    wanted.forEach(
        (block, subject) -> {
          FrameInfo info = new FrameInfo(name, subject.ports().steps(), 0, false, true).from(start);
          subject
              .dataOf(batch)
              .ifPresent(it -> sink.accept(block, new Stimulus(info, Map.of("data", it))));
        });
    record(name, start, next, frame.receive(design, seed), Double.POSITIVE_INFINITY);
  }

  /** Records the iterations that the receiver spends on a user's frame. */
  public void recordGiven(
      int number, @Nullable Double ebn0Db, Map<String, int[]> given, double iterations) {
    record(
        "input frame " + number, new Origin(number, ebn0Db, 0, 0), () -> runs++, given, iterations);
  }

  private void record(
      String name, Origin start, LongSupplier next, Map<String, int[]> given, double iterations) {
    FixedDatapath datapath = new WholeReceiver(design).load(given, ReceiverProbe.OFF);
    Set<String> started = new HashSet<>();
    for (Stage stage : design.netlist().stages()) {
      int iteration = (int) Math.ceil(stage.iteration());
      String place = name + ", iteration " + iteration;
      for (Activation run : stage.activations()) {
        Origin origin = start.at(iteration, next.getAsLong());
        Subject subject = wanted.get(run.block());
        if (subject != null) {
          // A CDMA detector's matrix is not in the receiver's memory.
          Map<String, int[]> inputs = new HashMap<>(given);
          inputs.putAll(subject.inputsOf(run, datapath::read));
          String description = run.purpose().isEmpty() ? place : place + ", " + run.purpose();
          boolean flag = subject.flagOf(run, started.add(run.block() + run.instance()));
          FrameInfo frame =
              new FrameInfo(description, subject.ports().steps(), run.instance(), flag, true);
          sink.accept(run.block(), new Stimulus(frame.from(origin), inputs));
        }
        run.runOn(datapath);
        for (Port port : run.outputs().values()) {
          Arrays.stream(port.addresses()).forEach(address -> writtenBy[address] = origin.run());
        }
      }
      for (Interleaving crossing : design.netlist().interleavings()) {
        if (stage.reported() && wanted.containsKey(crossing.block())) {
          recordCrossing(crossing, datapath, place, start.at(iteration, 0));
        }
      }
      if (stage.iteration() == iterations) {
        return;
      }
    }
  }

  private void recordCrossing(
      Interleaving crossing, FixedDatapath datapath, String name, Origin stage) {
    for (boolean inverse : List.of(true, false)) {
      Port port = inverse ? crossing.inverse() : crossing.forward();
      int[] value = datapath.read(port);
      long writer =
          Arrays.stream(port.addresses()).mapToLong(it -> writtenBy[it]).max().orElse(runs);
      FrameInfo frame = new FrameInfo(name, value.length, crossing.permutation(), inverse, true);
      Origin origin = stage.at(stage.iteration(), writer + 1);
      sink.accept(crossing.block(), new Stimulus(frame.from(origin), Map.of("value", value)));
    }
  }
}
