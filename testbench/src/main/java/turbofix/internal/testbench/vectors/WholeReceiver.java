package turbofix.internal.testbench.vectors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import turbofix.internal.files.InputException;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.detector.DetectorType;
import turbofix.internal.model.engine.FixedDatapath;
import turbofix.internal.model.engine.FloatDatapath;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.Stage;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.testbench.signals.FileSpec;
import turbofix.internal.testbench.signals.FileSpec.Role;

/** The whole receiver on one given frame, in memory. It serves {@code run} and the Java API. */
public final class WholeReceiver {
  private static final String POSTERIOR = "posterior";
  private static final String DECISIONS = "decisions";
  private static final String EACH = "iteration_";

  /** A frame's outputs by name, and the iterations that it took. */
  public record Response<T>(Map<String, T> outputs, double iterations) {}

  private final Design design;
  private final Format posterior;

  public WholeReceiver(Design design) {
    this.design = design;
    List<Stage> stages = design.netlist().stages();
    int deciding = stages.get(stages.size() - 1).decisions()[0];
    posterior =
        design.netlist().activations().stream()
            .flatMap(run -> run.outputs().values().stream())
            .filter(port -> Arrays.stream(port.addresses()).anyMatch(it -> it == deciding))
            .findFirst()
            .orElse(design.netlist().input())
            .format();
  }

  /** Refuses a float model that is told more than the receiver's inputs. */
  public static void requireNoGenie(Design design) {
    if (design
        .netlist()
        .detection()
        .filter(it -> it.type() == DetectorType.SINGLE_USER)
        .isPresent()) {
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
            FileSpec.ofFrameBits(design, POSTERIOR, Role.OUTPUT, posterior),
            FileSpec.ofFrameBits(design, DECISIONS, Role.OUTPUT, Format.unsigned(1, 0)));
    Stream<FileSpec> each = last.stream().filter(it -> showsIterations()).map(this::byIteration);
    return Stream.concat(each, last.stream()).toList();
  }

  private FileSpec byIteration(FileSpec last) {
    int count = design.reportedIterations().size() * last.count();
    String order = "frame, iteration, user, bit";
    return FileSpec.perFrame(
        EACH + last.signal(), Role.OUTPUT, last.format(), count, order, last.odd());
  }

  /** {@code watcher} gives what to call ahead of each run of a block. */
  public Response<int[]> runFixed(
      Map<String, int[]> inputs, Function<FixedDatapath, Consumer<Activation>> watcher) {
    FixedDatapath datapath = new FixedDatapath(design);
    Function<int[], double[]> read =
        addresses -> Arrays.stream(datapath.read(port(addresses))).asDoubleStream().toArray();
    Response<double[]> words =
        respond(
            read,
            onReport ->
                GivenFrame.runFixed(design, datapath, inputs, watcher.apply(datapath), onReport));
    Map<String, int[]> outputs = new HashMap<>();
    words
        .outputs()
        .forEach(
            (name, values) ->
                outputs.put(name, Arrays.stream(values).mapToInt(it -> (int) it).toArray()));
    return new Response<>(outputs, words.iterations());
  }

  public Response<double[]> runFloat(Map<String, double[]> inputs, double ebn0Db) {
    FloatDatapath datapath = new FloatDatapath(design);
    return respond(
        addresses -> datapath.values(port(addresses)),
        onReport -> GivenFrame.runFloat(design, datapath, inputs, ebn0Db, onReport));
  }

  private Port port(int[] addresses) {
    return new Port(POSTERIOR, posterior, addresses);
  }

  private Response<double[]> respond(
      Function<int[], double[]> read, Function<Consumer<int[]>, GivenFrame.Outcome> run) {
    List<double[]> reports = new ArrayList<>();
    GivenFrame.Outcome outcome =
        run.apply(showsIterations() ? at -> reports.add(read.apply(at)) : at -> {});
    double[] last = read.apply(outcome.addresses());
    Map<String, double[]> outputs = new HashMap<>();
    outputs.put(POSTERIOR, last);
    outputs.put(DECISIONS, Arrays.stream(outcome.decisions()).asDoubleStream().toArray());
    if (showsIterations()) {
      // A frame that stops early keeps its values, as it keeps its errors in a simulation.
      reports.addAll(
          Collections.nCopies(design.reportedIterations().size() - reports.size(), last));
      double[] all = reports.stream().flatMapToDouble(Arrays::stream).toArray();
      outputs.put(EACH + POSTERIOR, all);
      outputs.put(EACH + DECISIONS, Arrays.stream(all).map(it -> it < 0 ? 1 : 0).toArray());
    }
    return new Response<>(outputs, outcome.iterations());
  }
}
