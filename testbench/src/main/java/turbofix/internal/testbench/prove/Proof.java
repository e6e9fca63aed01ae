package turbofix.internal.testbench.prove;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import turbofix.internal.files.InputException;
import turbofix.internal.files.OutputFolder;
import turbofix.internal.files.Scratch;
import turbofix.internal.testbench.Kit;
import turbofix.internal.testbench.binding.BindingKit;
import turbofix.internal.testbench.binding.BoundBlock;
import turbofix.internal.testbench.regress.ModulePorts.Port;
import turbofix.internal.testbench.regress.PortCheck;
import turbofix.internal.testbench.regress.Run;
import turbofix.internal.testbench.regress.Toolbox;
import turbofix.internal.testbench.units.Unit;
import turbofix.internal.testbench.vectors.VectorSettings;

/**
 * Proves a bound module equal to the generated one. Yosys turns the {@link Miter} into gates, and
 * its ABC shows that no sequence of inputs ever raises the fault, or finds one that does.
 */
public final class Proof {
  public static final Toolbox.Need TOOLS =
      () -> Map.of("make", "make", "yosys", "yosys", "yosys-abc", "yosys");

  private static final String DANGERS = "multiple conflicting drivers|Driver-driver conflict";
  private static final String COMBINATIONAL = "; strash; iprove -L 100000000";
  private static final Pattern STATUS = Pattern.compile("(?m)^Status = ([01]) ");

  /** The cycles in which handshake registers come to rest. */
  private static final int SETTLING = 4;

  private static final int MESSAGE_LINES = 10;

  /** Only the first is a pass. */
  public enum Status {
    PROVED,
    FAIL,
    NOT_PROVED
  }

  /** How a proof has ended, and in a line what was proved or what went wrong. */
  public record Outcome(Status status, String detail) {
    @Override
    public String toString() {
      return status.name().replace('_', ' ') + ": " + detail;
    }
  }

  /** Ends a proof that can go no further. */
  private static final class Undecided extends Exception {
    private static final long serialVersionUID = 1;

    Undecided(String reason) {
      super(reason);
    }
  }

  private final Kit kit;
  private final BindingKit binding;
  private final BoundBlock bound;
  private final Miter miter;
  private final Toolbox toolbox;
  private final Duration timeout;
  private final StringBuilder log = new StringBuilder();

  /** Refuses a module that it cannot prove. The timeout is for each run of a tool. */
  public Proof(
      Kit kit, BindingKit binding, OptionalInt latency, Toolbox toolbox, Duration timeout) {
    this.kit = kit;
    this.binding = binding;
    this.toolbox = toolbox;
    this.timeout = timeout;
    bound = binding.bound();
    if (!bound.block().standsAlone()) {
      throw bound
          .binding()
          .block()
          .error(
              "the %s keeps state from word to word, so check it with regress; prove takes a unit, or a block that keeps none"
                  .formatted(bound.name()));
    }
    if (binding.sources().isVhdl()) {
      throw bound.module().error("Yosys reads no VHDL, so check this entity with regress");
    }
    miter = Miter.of(bound, kit.parts().domain(bound.name()), latency);
  }

  /** Removes what an earlier proof left in its folder, so that no verdict outlives its run. */
  public static void forget(Path folder) {
    try (Scratch nothing = new Scratch()) {
      if (Files.isDirectory(folder)) {
        new OutputFolder(folder).publish(nothing.path(), "", true);
      }
    } catch (IOException e) {
      throw InputException.cannot("write", folder, e);
    }
  }

  /** Leaves the verdict, the tools' log, the miter and any counterexample in a folder. */
  public Outcome run(Path folder) {
    try (Scratch work = new Scratch();
        Scratch results = new Scratch()) {
      Outcome outcome;
      try {
        build(work.path());
        outcome = solve(work.path(), results.path());
      } catch (Undecided e) {
        outcome = new Outcome(Status.NOT_PROVED, String.valueOf(e.getMessage()));
      }
      Files.copy(work.path().resolve("miter.v"), results.path().resolve("miter.v"));
      Files.writeString(results.path().resolve("tools.log"), log);
      Files.writeString(results.path().resolve("verdict.txt"), outcome + "\n");
      new OutputFolder(folder).publish(results.path(), "", true);
      return outcome;
    } catch (IOException e) {
      throw InputException.cannot("write", folder, e);
    }
  }

  private void build(Path work) throws IOException, Undecided {
    kit.stageVerilog(work);
    binding.stageSources(work, path -> path);
    Files.writeString(work.resolve("reference.v"), reference(kit, binding));
    for (String file : List.of("miter.v", "products.v", "ports.ys", "miter.ys")) {
      Files.writeString(work.resolve(file), binding.fill("prove/" + file, Map.of("miter", miter)));
    }
    require(tool(work, "make", "--silent", "links"));
    Run ports = tool(work, "yosys", "-q", "ports.ys");
    PortCheck.names(bound, ports.output());
    require(ports);
    PortCheck.ports(bound, portsIn(work.resolve("ports.json")));

    Run gates = tool(work, "yosys", "-q", "-e", DANGERS, "miter.ys");
    if (work.resolve("latches.txt").toFile().length() > 0) {
      throw new Undecided(bound.module() + " has a latch, as from a case with no default");
    }
    if (work.resolve("clocks.txt").toFile().length() > 0) {
      throw new Undecided(
          bound.module() + " has a register that is not on the clock's rising edge");
    }
    require(gates);
  }

  /** The generated part as the module {@code turbofix_reference}, which needs {@code rtl/}. */
  static String reference(Kit kit, BindingKit binding) {
    Map<String, Object> variables = new HashMap<>();
    String host = binding.bound().name();
    if (binding.bound().block() instanceof Unit unit) {
      variables.putAll(unit.verilog());
      host = unit.host();
    }
    variables.put("host", kit.prefix().of(host));
    return binding.fill("prove/reference.v", variables);
  }

  private Map<String, Port> portsIn(Path json) throws IOException {
    JsonNode modules = new ObjectMapper().readTree(json.toFile()).path("modules");
    String type = modules.findPath("dut").path("type").asText();
    Map<String, Port> ports = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> it : modules.path(type).path("ports").properties()) {
      JsonNode port = it.getValue();
      ports.put(it.getKey(), new Port(port.path("direction").asText(), port.path("bits").size()));
    }
    return ports;
  }

  private Outcome solve(Path work, Path results) throws IOException, Undecided {
    if (isSound(work)) {
      return new Outcome(
          Status.PROVED,
          "%s equals the %s on all inputs, at full rate and a latency of %s; %s"
              .formatted(bound.module(), bound.name(), miter.latency(), bound.scope()));
    }
    if (staysLow(work, "miter.aig; strash; zeropo -N 0; bmc3; write_cex -a witness.txt")) {
      throw new Undecided("the solver contradicts itself");
    }
    Counterexample found =
        Counterexample.read(miter, work.resolve("miter.map"), work.resolve("witness.txt"));
    Optional<String> fault = found.explain(kit.parts().subject(bound.name()));
    if (fault.isEmpty()) {
      throw new Undecided(
          "the generated Verilog differs from the bit-true model; run regress on it");
    }
    VectorSettings plain = new VectorSettings(0, 1, 1);
    kit.parts().write(bound.name(), found.frames(), plain, results.resolve("vectors"));
    return new Outcome(Status.FAIL, fault.get());
  }

  /**
   * A pipeline forgets its state within some cycles. So it is sound if it is right for that long
   * after the reset, and right that long after any state at all. Both are questions about plain
   * gates. Only a module that fails the second needs the far slower search of its reachable states.
   */
  private boolean isSound(Path work) throws Undecided {
    int cycles = miter.delay() + SETTLING;
    String opening =
        "miter.aig; strash; zeropo -N 1; frames -i -F %s; orpos"
            .formatted(bound.resetCycles() + miter.recovery() + cycles);
    String later =
        "steady.aig; strash; frames -F %s; comb; cone -O %s".formatted(cycles, 2 * (cycles - 1));
    return staysLow(work, opening + COMBINATIONAL)
        && (staysLow(work, later + COMBINATIONAL)
            || staysLow(work, "miter.aig; strash; zeropo -N 1; dprove"));
  }

  /** Reads a circuit, and returns whether the commands show that nothing raises its output. */
  private boolean staysLow(Path work, String commands) throws Undecided {
    // With -s, ABC reads no abc.rc, in which a command may mean another.
    String script = "read_aiger " + commands + "; print_status";
    Matcher status = STATUS.matcher(require(tool(work, "yosys-abc", "-s", "-c", script)));
    if (!status.find()) {
      throw new Undecided("the solver gave up");
    }
    return status.group(1).equals("1");
  }

  private Run tool(Path work, String... command) {
    Run run = Run.of(toolbox, List.of(command), work, timeout);
    String output = binding.sources().restorePaths(run.output());
    log.append("$ ").append(String.join(" ", command)).append('\n').append(output);
    return new Run(run.succeeded(), run.timedOut(), output);
  }

  private String require(Run run) throws Undecided {
    if (run.timedOut()) {
      throw new Undecided(
          "no answer in %s s; give a longer --timeout, or prove its units one by one"
              .formatted(timeout.toSeconds()));
    }
    if (!run.succeeded()) {
      List<String> lines = run.output().lines().toList();
      List<String> last = lines.subList(Math.max(0, lines.size() - MESSAGE_LINES), lines.size());
      throw new Undecided("a tool failed:\n  " + String.join("\n  ", last));
    }
    return run.output();
  }
}
