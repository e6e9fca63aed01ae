package turbofix.internal.codegen.step;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.codegen.area.Circuit;
import turbofix.internal.codegen.arithmetic.Bits;
import turbofix.internal.codegen.view.BlockView;
import turbofix.internal.codegen.view.Field;
import turbofix.internal.codegen.view.Part;
import turbofix.internal.codegen.view.Ports;
import turbofix.internal.codegen.view.Syntax;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Graph.Pin;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.Op;
import turbofix.internal.model.step.Pipelining;
import turbofix.internal.model.step.StepBlock;

/** Any {@link StepBlock}, for the templates that print a graph. */
public final class StepView implements BlockView {
  private final String name;
  private final StepBlock block;
  private final Pipelining pipelining;
  private final Ports ports;
  private @Nullable Pipeline pipeline;

  /** A full frame has so many steps. */
  public StepView(String name, StepBlock block, int steps, Pipelining pipelining) {
    this.name = name;
    this.block = block;
    this.pipelining = pipelining;
    Graph graph = block.step().graph();
    ports =
        new Ports(
            fields(graph.inputs()),
            fields(graph.outputs()),
            steps,
            1,
            graph.hasFlag() ? Graph.FLAG : "");
  }

  /** One of a design's blocks. Its first run tells its steps. */
  public static StepView of(Design design, String name, StepBlock block) {
    Activation run =
        design.netlist().activations().stream()
            .filter(it -> it.block().equals(name))
            .findFirst()
            .orElseThrow();
    Pin pin =
        block.step().graph().outputs().stream()
            .filter(it -> run.outputs().containsKey(it.name()))
            .findFirst()
            .orElseThrow();
    int steps =
        Objects.requireNonNull(run.outputs().get(pin.name())).addresses().length / pin.count();
    return new StepView(
        name, block, steps, design.link().pipelines().getOrDefault(name, Pipelining.USUAL));
  }

  private static List<Field> fields(List<Pin> pins) {
    Ports.Word word = new Ports.Word();
    for (Pin pin : pins) {
      word.add(pin.name(), pin.signal().format(), pin.count(), pin.once(), pin.signal().odd());
    }
    return word.fields();
  }

  public StepBlock block() {
    return block;
  }

  public synchronized Pipeline pipeline() {
    if (pipeline == null) {
      pipeline = Pipeline.of(name, block, pipelining, it -> StepCircuit.of(it).area().total());
    }
    return pipeline;
  }

  @Override
  public String kind() {
    return BlockKind.all().stream()
        .filter(it -> it.name().equals(name))
        .map(BlockKind::templates)
        .findFirst()
        .orElse(name);
  }

  @Override
  public String builtIn(String template) {
    return template.replace("/" + kind(), "/step");
  }

  @Override
  public Ports ports() {
    return ports;
  }

  @Override
  public Part part(String suffix) {
    for (RomView rom : roms()) {
      if (suffix.equals(rom.name() + "_rom")) {
        return rom.table().part();
      }
    }
    return pipeline().graph.withUnits().stream()
        .filter(unit -> unit.name().equals(suffix))
        .findFirst()
        .map(unit -> new VerilogModule(pipeline().unit(unit), input -> ""))
        .map(unit -> new Part("verilog/step/unit.v", Map.of("unit", unit)))
        .orElseGet(() -> BlockView.super.part(suffix));
  }

  @Override
  public boolean wordByWord() {
    return true;
  }

  @Override
  public boolean standsAlone() {
    return !hasState() && block.step().graph().roms().isEmpty();
  }

  public boolean hasState() {
    return !block.step().graph().states().isEmpty();
  }

  public List<RomView> roms() {
    return pipeline().graph.roms().stream().map(RomView::new).toList();
  }

  @Override
  public int latency() {
    return stages() + 1;
  }

  @Override
  public String latencyFormula() {
    return "%s stages of arithmetic, and the output register".formatted(stages());
  }

  @Override
  public int interval() {
    return hasState() ? pipeline().interval() : pipelining.fold();
  }

  @Override
  public String framing() {
    String pace = interval() == 1 ? "" : " It takes a word every %s cycles.".formatted(interval());
    return BlockView.super.framing() + pace;
  }

  public int stages() {
    return pipeline().stages();
  }

  /** The registers that carry {@code tlast} and {@code tuser} through those stages. */
  public int sideStages() {
    return (stages() + interval() - 1) / interval();
  }

  public int sideBits() {
    return 1 + (ports.hasTuser() ? ports.tuserBits() : 0);
  }

  public int phaseBits() {
    return Bits.toIndex(interval());
  }

  public String title() {
    return block.description().get(0);
  }

  public List<String> explanation() {
    return block.description().subList(1, block.description().size());
  }

  public VerilogModule verilog() {
    return new VerilogModule(pipeline(), this::bitsOf);
  }

  /** The values of the input word on which no output depends. */
  public List<String> unreadInputs() {
    Set<Op> read = pipeline().graph.nodes().stream().map(Node::op).collect(Collectors.toSet());
    return ports.inputs().stream()
        .flatMap(
            field -> IntStream.range(0, field.count()).mapToObj(i -> new Op.Input(field.name(), i)))
        .filter(input -> !read.contains(input))
        .map(this::bitsOf)
        .toList();
  }

  private String bitsOf(Op.Input input) {
    if (input.port().equals(Graph.OPENING)) {
      return "frame_opens";
    }
    return input.port().equals(Graph.FLAG)
        ? "s_axis_tuser[0]"
        : "s_axis_tdata" + new Syntax().slice(ports.field(input.port()), input.index());
  }

  public CModel c() {
    return new CModel(block.step().graph());
  }

  @Override
  public Circuit circuit(Surroundings core) {
    return StepCircuit.of(this, core);
  }
}
