package turbofix.internal.testbench.vectors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import turbofix.internal.files.InputException;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.detector.DetectorType;
import turbofix.internal.model.engine.FixedDatapath;
import turbofix.internal.model.engine.FloatDatapath;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.engine.PlainDatapath;
import turbofix.internal.model.engine.ReceiverProbe;
import turbofix.internal.model.netlist.Detect;
import turbofix.internal.model.netlist.Inlet;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.Stage;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.runner.Engine;
import turbofix.internal.testbench.signals.FileSpec;
import turbofix.internal.testbench.signals.FileSpec.Role;

/** The whole receiver on one given frame, in memory. */
public record WholeReceiver(Design design) {
  public static final String DECISIONS = "decisions";
  static final String POSTERIOR = "posterior";
  private static final String EACH = "iteration_";

  /** In this format, a bit-true receiver's real values are its stored integers. */
  private static final Format WORDS = Format.signed(Format.MAX_WIDTH, 0);

  /** Refuses a float model that is told more than the receiver's inputs. */
  public static void requireNoGenie(Design design) {
    Optional<DetectorType> type = design.netlist().detection().map(Detect::type);
    if (type.equals(Optional.of(DetectorType.SINGLE_USER))) {
      throw new InputException(
          "the single-user bound needs the bits that were sent, so it cannot run on samples");
    }
  }

  /** Whoever writes a core of their own also needs to see where it first goes wrong. */
  private boolean showsIterations() {
    return design.netlist().takesSymbols();
  }

  /** In the order of the dataflow. */
  public List<FileSpec> outputs() {
    List<FileSpec> last =
        List.of(
            FileSpec.ofFrameBits(design, POSTERIOR, Role.OUTPUT, posteriorFormat()),
            FileSpec.ofFrameBits(design, DECISIONS, Role.OUTPUT, Format.unsigned(1, 0)));
    Stream<FileSpec> each = last.stream().filter(it -> showsIterations()).map(this::byIteration);
    Stream<FileSpec> carried =
        design.netlist().carried().entrySet().stream()
            .map(
                it ->
                    FileSpec.perFrame(
                        it.getKey(), Role.OUTPUT, it.getValue().format(), 1, "frame", false));
    return Stream.of(each, last.stream(), carried).flatMap(it -> it).toList();
  }

  private Format posteriorFormat() {
    List<Stage> stages = design.netlist().stages();
    int deciding = stages.get(stages.size() - 1).decisions()[0];
    return design.netlist().activations().stream()
        .flatMap(run -> run.outputs().values().stream())
        .filter(port -> Arrays.stream(port.addresses()).anyMatch(it -> it == deciding))
        .findFirst()
        .orElse(design.netlist().input())
        .format();
  }

  private FileSpec byIteration(FileSpec last) {
    int count = design.reportedIterations().size() * last.count();
    String order = "frame, iteration, user, bit";
    return FileSpec.perFrame(
        EACH + last.signal(), Role.OUTPUT, last.format(), count, order, last.odd());
  }

  /** Returns a new datapath with these inputs: by inlet, and a CDMA detector's {@code matrix}. */
  FixedDatapath load(Map<String, int[]> inputs, ReceiverProbe probe) {
    FixedDatapath datapath = new FixedDatapath(design, probe);
    Optional.ofNullable(inputs.get("matrix")).ifPresent(datapath::setMatrix);
    fill(inputs, datapath::write);
    return datapath;
  }

  private <T> void fill(Map<String, T> inputs, BiConsumer<Port, T> write) {
    for (Inlet inlet : design.netlist().inlets()) {
      write.accept(inlet.port(), Objects.requireNonNull(inputs.get(inlet.name()), inlet.name()));
    }
  }

  public BlockOutputs<int[]> runFixed(Map<String, int[]> inputs, ReceiverProbe probe) {
    return run(load(inputs, probe), words -> words.mapToInt(it -> (int) it).toArray());
  }

  /** A CDMA detector takes its channel from Eb/N0. */
  public BlockOutputs<double[]> runFloat(Map<String, double[]> inputs, double ebn0Db) {
    FrameBatch channel = new FrameBatch(design);
    channel.generate(new OperatingPoint(0, ebn0Db), 0, 1);
    FloatDatapath datapath = new FloatDatapath(design);
    datapath.load(channel);
    fill(inputs, datapath::setValues);
    return run(datapath, DoubleStream::toArray);
  }

  private <T> BlockOutputs<T> run(PlainDatapath loaded, Function<DoubleStream, T> toArray) {
    List<double[]> decided = new ArrayList<>();
    double iterations = new Engine(design, loaded).runLoaded(at -> decided.add(words(loaded, at)));
    Map<String, T> outputs = new HashMap<>();
    BiConsumer<String, double[]> add =
        (prefix, values) -> {
          outputs.put(prefix + POSTERIOR, toArray.apply(Arrays.stream(values)));
          outputs.put(
              prefix + DECISIONS, toArray.apply(Arrays.stream(values).map(it -> it < 0 ? 1 : 0)));
        };
    add.accept("", decided.get(decided.size() - 1));
    if (showsIterations()) {
      add.accept(EACH, decided.stream().flatMapToDouble(Arrays::stream).toArray());
    }
    design
        .netlist()
        .carried()
        .forEach(
            (name, port) ->
                outputs.put(name, toArray.apply(Arrays.stream(words(loaded, port.addresses())))));
    return new BlockOutputs<>(outputs, OptionalDouble.of(iterations));
  }

  private static double[] words(PlainDatapath datapath, int[] addresses) {
    return datapath.values(new Port(POSTERIOR, WORDS, addresses));
  }
}
