package turbofix.internal.study.exit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Netlist;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.Stage;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.EarlyStop;
import turbofix.internal.model.receiver.Schedule;
import turbofix.internal.model.receiver.WiredBlock;

/** The soft-in soft-out blocks of a receiver and the signals between them, read off its netlist. */
final class BlockGraph {
  /**
   * Values this near the ends of a trellis are not measured. A known state helps them and a
   * truncated end starves them, however good the priors; a long frame feels neither.
   */
  private static final int EDGE = 256;

  private static final int MAX_EDGE_SHARE = 8;

  private final Design design;
  private final SoftSymbols symbols;
  private final Map<String, List<Activation>> activations;
  private final Map<String, List<Activation>> openings = new HashMap<>();
  private final List<SoftBlock> blocks = new ArrayList<>();
  private final List<SoftBlock> iteration;

  BlockGraph(Design source) {
    Schedule once = new Schedule(1, source.schedule().order(), EarlyStop.NONE);
    design = Design.of(source.link(), once, source.quantizer(), source.floatSettings());
    symbols = new SoftSymbols(design.netlist());
    activations = softActivations(design.netlist());
    for (WiredBlock block : design.iteration()) {
      // One that never decides runs just as it is wired, which may be as several parts.
      // So do the decoders of symbols, of which a user may have several.
      if (!block.decides() || !symbols.isEmpty()) {
        activations.put(block.name(), block.activations());
        openings.put(block.name(), block.opening());
      }
    }
    List<String> order = design.order().stream().filter(activations::containsKey).toList();
    String[] lastWriter = new String[design.netlist().memorySize()];
    for (String name : order) {
      ports(name, Activation::outputs)
          .flatMapToInt(port -> Arrays.stream(port.addresses()))
          .forEach(address -> lastWriter[address] = name);
    }
    order.stream().distinct().forEach(name -> blocks.add(newBlock(name, lastWriter)));
    iteration =
        order.stream()
            .flatMap(name -> blocks.stream().filter(block -> block.name().equals(name)))
            .toList();
  }

  /** The design that the blocks belong to: the user's, cut to one iteration. */
  Design design() {
    return design;
  }

  SoftSymbols symbols() {
    return symbols;
  }

  List<SoftBlock> blocks() {
    return blocks;
  }

  /** The blocks in the order in which an iteration runs them; one may come more than once. */
  List<SoftBlock> iteration() {
    return iteration;
  }

  boolean isRead(String signal) {
    return blocks.stream().anyMatch(block -> block.reads(signal));
  }

  /** The first block that reads the channel and also hears from another; empty with no loop. */
  Optional<SoftBlock> front() {
    return blocks.stream()
        .filter(SoftBlock::readsChannel)
        .filter(block -> block.inputs().stream().anyMatch(port -> isWritten(port.signal())))
        .findFirst();
  }

  /** The signal whose signs are the decoded bits, in a receiver with a loop. */
  String decisions() {
    List<Stage> stages = design.netlist().stages();
    int address = stages.get(stages.size() - 1).decisions()[0];
    return activations.keySet().stream()
        .flatMap(name -> ports(name, Activation::outputs))
        .filter(port -> Arrays.stream(port.addresses()).anyMatch(it -> it == address))
        .findFirst()
        .orElseThrow()
        .signal();
  }

  /**
   * Whether curves can foretell the loop. They assume priors that are news to a block, and another
   * block's posteriors hold its own earlier output.
   */
  boolean isPredictable() {
    return front().isPresent()
        && blocks.stream().noneMatch(SoftBlock::hasHistory)
        && design.link().scheme().exitObstacle().isEmpty()
        && activations.values().stream()
            .flatMap(List::stream)
            .flatMap(run -> run.outputs().entrySet().stream())
            .noneMatch(it -> it.getKey().endsWith("posterior") && isRead(it.getValue().signal()));
  }

  /** Why a loop is not predictable. */
  String obstacle() {
    return blocks.stream()
        .filter(SoftBlock::hasHistory)
        .findFirst()
        .map(
            it ->
                "the %s builds on its earlier runs (its curve is that of iteration 2)"
                    .formatted(it.name()))
        .or(design.link().scheme()::exitObstacle)
        .orElse("posteriors are exchanged, so a block's priors hold its own output");
  }

  private boolean isWritten(String signal) {
    return blocks.stream().anyMatch(block -> block.outputIndex(signal) >= 0);
  }

  /** Each block's runs, one for each user: the last, since only that one must decide. */
  private static Map<String, List<Activation>> softActivations(Netlist netlist) {
    Map<String, Map<Integer, Activation>> byUser = new LinkedHashMap<>();
    netlist.stages().stream()
        .flatMap(stage -> stage.activations().stream())
        .filter(run -> !run.outputs().containsKey("decision"))
        .forEach(
            run -> byUser.computeIfAbsent(run.block(), it -> new TreeMap<>()).put(run.user(), run));
    Map<String, List<Activation>> activations = new LinkedHashMap<>();
    byUser.forEach((name, runs) -> activations.put(name, List.copyOf(runs.values())));
    return activations;
  }

  private SoftBlock newBlock(String name, String[] lastWriter) {
    // To the loop, the LLRs of a demapper that runs ahead of it are the channel.
    String channel =
        design.prologue().stream()
            .flatMap(run -> run.outputs().values().stream())
            .reduce(design.netlist().input(), (earlier, later) -> later)
            .signal();
    List<Port> inputs = merge(ports(name, Activation::inputs));
    List<Port> priors = inputs.stream().filter(port -> !port.signal().equals(channel)).toList();
    List<Port> outputs =
        merge(
            ports(name, Activation::outputs)
                .map(port -> measured(port, address -> name.equals(lastWriter[address]))));
    List<Activation> runs = Objects.requireNonNull(activations.get(name));
    boolean readsChannel =
        ports(name, Activation::inputs).anyMatch(port -> port.signal().equals(channel));
    // A lone decoder has no prior, so its curve is taken against its channel input.
    return new SoftBlock(
        name,
        openings.getOrDefault(name, runs),
        runs,
        priors.isEmpty() ? inputs : priors,
        outputs,
        !priors.isEmpty() && readsChannel);
  }

  private Stream<Port> ports(String block, Function<Activation, Map<String, Port>> side) {
    return Objects.requireNonNull(activations.get(block)).stream()
        .flatMap(run -> side.apply(run).values().stream());
  }

  private Port measured(Port port, IntPredicate survives) {
    int length = port.addresses().length;
    int edge = Math.min(EDGE, length / MAX_EDGE_SHARE);
    edge -= edge % symbols.size(port);
    int[] kept = Arrays.stream(port.addresses(), edge, length - edge).filter(survives).toArray();
    return new Port(port.signal(), port.format(), kept);
  }

  /** Joins the ports of each signal into one, without the addresses that hold no soft value. */
  private List<Port> merge(Stream<Port> ports) {
    int[] bitOfAddress = design.netlist().bitOfAddress();
    Map<String, List<Port>> bySignal =
        ports.collect(Collectors.groupingBy(Port::signal, LinkedHashMap::new, Collectors.toList()));
    List<Port> merged = new ArrayList<>();
    bySignal.forEach(
        (signal, parts) -> {
          boolean ofSymbols = symbols.holds(parts.get(0));
          int[] addresses =
              parts.stream()
                  .flatMapToInt(part -> Arrays.stream(part.addresses()))
                  .filter(address -> ofSymbols || bitOfAddress[address] != Netlist.NO_BIT)
                  .toArray();
          if (addresses.length > 0) {
            merged.add(new Port(signal, parts.get(0).format(), addresses));
          }
        });
    return merged;
  }
}
