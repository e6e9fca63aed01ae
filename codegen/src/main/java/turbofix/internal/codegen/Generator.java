package turbofix.internal.codegen;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import turbofix.internal.codegen.core.LoopBack;
import turbofix.internal.codegen.core.ReceiverPorts;
import turbofix.internal.codegen.core.ReceiverView;
import turbofix.internal.codegen.core.Views;
import turbofix.internal.codegen.transmitter.TransmitterView;
import turbofix.internal.codegen.view.BlockView;
import turbofix.internal.codegen.view.Part;
import turbofix.internal.files.Version;
import turbofix.internal.model.receiver.Design;

/**
 * Turns a design into Verilog, C, testbenches and a Makefile. The same design gives the same text.
 */
public final class Generator {
  private final Map<String, BlockView> blocks = new LinkedHashMap<>();
  private final @Nullable ReceiverPorts receiver;
  private final Prefix prefix;
  private final String command;
  private final Templates templates;
  private final List<String> skeletons;
  private final boolean padsBytes;
  private final @Nullable LoopBack loopBack;
  private @Nullable Map<String, String> verilog;

  /**
   * Each file's header quotes the command, with anything that could end a comment replaced.
   *
   * @param skeletons the blocks whose Verilog is left empty
   */
  public Generator(
      Design design, Prefix prefix, String command, TemplateFolder own, List<String> skeletons) {
    templates = Templates.with(own);
    this.skeletons = List.copyOf(skeletons);
    this.prefix = prefix;
    padsBytes = design.link().core().bytes();
    this.command = command.replaceAll("[^ -~]|[\\\\`?]|\\*(?=/)|(?<=/)\\*", "_");
    blocks.putAll(Views.allOf(design));
    ReceiverView core = design.hasCore() ? ReceiverView.of(design) : null;
    if (core != null) {
      blocks.put(ReceiverPorts.BLOCK, core);
    }
    receiver = core == null ? null : core.receiver();
    loopBack =
        core != null && blocks.get(TransmitterView.BLOCK) instanceof TransmitterView sender
            ? LoopBack.of(sender, core).orElse(null)
            : null;
  }

  /** The blocks that have templates, by name. */
  public Map<String, BlockView> blocks() {
    return Collections.unmodifiableMap(blocks);
  }

  /** Returns the files of {@code rtl/}, by path: the blocks, and all that they instantiate. */
  public Map<String, String> verilog() {
    if (verilog == null) {
      verilog = Collections.unmodifiableMap(fillVerilog());
    }
    return verilog;
  }

  private Map<String, String> fillVerilog() {
    String start = prefix.of("");
    Map<String, String> files =
        new TreeMap<>(
            Modules.usedBy(
                blocks.keySet().stream().map(prefix::of).toList(),
                word -> word.startsWith(start) ? module(word.substring(start.length())) : null));
    for (String name : padsBytes ? blocks.keySet() : Set.<String>of()) {
      files.put("rtl/" + prefix.of(name) + "_bytes.v", fill("verilog/bytes.v", name));
    }
    return files;
  }

  /** Fills in the module that has this name after the prefix, if there is one. */
  private @Nullable String module(String module) {
    BlockView top = blocks.get(module);
    if (top != null) {
      String body = own(top, "verilog/" + top.kind() + "/top.v");
      return fill(skeletons.contains(module) ? "verilog/skeleton.v" : body, module);
    }
    for (Map.Entry<String, BlockView> block : blocks.entrySet()) {
      String name = block.getKey();
      if (module.startsWith(name + "_")) {
        Part part = block.getValue().part(module.substring(name.length() + 1));
        Map<String, Object> more = new HashMap<>(part.variables());
        more.put("module", prefix.of(name) + part.infix());
        if (Templates.exists(part.template() + ".vm")) {
          return fill(part.template(), name, more);
        }
      }
    }
    String common = "verilog/common/" + module + ".v";
    return Templates.exists(common + ".vm") ? fill(common) : null;
  }

  /** Returns the file lists, the FuseSoC core and the data sheet, given the other files' paths. */
  public Map<String, String> delivery(Collection<String> sources, List<String> vectors) {
    Map<String, Object> variables = variables();
    Map<String, List<Memories.Row>> memories = new HashMap<>();
    blocks
        .keySet()
        .forEach(it -> memories.put(it, Memories.below(prefix.of(it), prefix, verilog())));
    variables.put("memories", memories);
    variables.putAll(
        Map.of("sources", List.copyOf(sources), "vectors", vectors, "views", blocks()));
    return Map.of(
        prefix.text() + ".f",
        templates.fill("delivery/files.f", variables),
        prefix.of("env") + ".f",
        templates.fill("delivery/files_env.f", variables),
        prefix.text() + ".core",
        templates.fill("delivery/fusesoc.core", variables),
        "datasheet.md",
        templates.fill("delivery/datasheet.md", variables));
  }

  /** Returns the files of {@code c/}, by path. */
  public Map<String, String> models() {
    Map<String, String> files = new TreeMap<>();
    files.put("c/" + prefix.of("fixed") + ".h", fill("c/fixed.h"));
    blocks.forEach(
        (name, block) -> {
          for (String end : List.of(".h", ".c")) {
            files.put(
                "c/" + prefix.of(name) + end, fill(own(block, block.modelTemplate() + end), name));
          }
        });
    return files;
  }

  /** Returns the files of {@code tb/} and the Makefile, by path. */
  public Map<String, String> testbenches() {
    Map<String, String> files = new TreeMap<>();
    files.put("Makefile", fill("testbench/Makefile"));
    files.put("tb/verilator_main.cpp", fill("testbench/verilator_main.cpp"));
    if (loopBack != null) {
      files.put("tb/" + prefix.of("loopback") + "_tb.v", fill("testbench/loopback.v"));
    }
    for (String name : blocks.keySet()) {
      String folder = Objects.requireNonNull(blocks.get(name)).testbenchFolder();
      files.put("tb/" + prefix.of(name) + "_tb.v", fill(folder + "tb.v", name));
      files.put("tb/" + prefix.of(name) + "_test.c", fill(folder + "test.c", name));
    }
    return files;
  }

  /** Returns the files of {@code dpi/}, by path. */
  public Map<String, String> scoreboards() {
    Map<String, String> files = new TreeMap<>();
    files.put("dpi/" + prefix.of("dpi") + ".h", fill("dpi/arrays.h"));
    files.put("dpi/" + prefix.of("stream_rules") + ".sv", fill("dpi/stream_rules.sv"));
    for (String name : blocks.keySet()) {
      String stem = "dpi/" + prefix.of(name);
      files.put(stem + "_dpi.c", fill("dpi/wrapper.c", name));
      files.put(stem + "_dpi.sv", fill("dpi/package.sv", name));
      files.put(stem + "_scoreboard.sv", fill("dpi/scoreboard.sv", name));
    }
    return files;
  }

  /** A user's template of a block's own name comes first. */
  private String own(BlockView block, String template) {
    return templates.isOverridden(template + ".vm") ? template : block.builtIn(template);
  }

  /** Fills in a template for the whole design. */
  public String fill(String template) {
    return templates.fill(template, variables());
  }

  private String fill(String template, String name) {
    return fill(template, name, Map.of());
  }

  /** Fills in a template for a block. The further variables may replace the usual ones. */
  public String fill(String template, String name, Map<String, Object> more) {
    BlockView block = Objects.requireNonNull(blocks.get(name));
    Map<String, Object> variables = variables();
    variables.putAll(
        Map.of("name", name, "module", prefix.of(name), "block", block, "ports", block.ports()));
    variables.put("NAME", prefix.of(name).toUpperCase(Locale.ROOT));
    variables.putAll(more);
    return templates.fill(template, variables);
  }

  private Map<String, Object> variables() {
    Map<String, Object> variables = new HashMap<>();
    variables.put("prefix", prefix.text());
    variables.put("command", command);
    variables.put("version", Version.current());
    variables.put("blocks", List.copyOf(blocks.keySet()));
    Optional.ofNullable(receiver).ifPresent(it -> variables.put("receiver", it));
    Optional.ofNullable(loopBack).ifPresent(it -> variables.put("loopback", it));
    variables.put("longFrames", receiver != null && receiver.hasLongFrames());
    return variables;
  }
}
