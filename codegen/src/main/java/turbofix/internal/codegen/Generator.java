package turbofix.internal.codegen;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import turbofix.internal.codegen.core.ReceiverPorts;
import turbofix.internal.codegen.core.ReceiverView;
import turbofix.internal.codegen.core.Views;
import turbofix.internal.codegen.view.BlockView;
import turbofix.internal.codegen.view.Part;
import turbofix.internal.files.Version;
import turbofix.internal.model.receiver.Design;

/**
 * Turns a design into Verilog, C, testbenches and a Makefile. The same design gives the same text.
 */
public final class Generator {
  private final Map<String, BlockView> blocks = new LinkedHashMap<>();
  private final Prefix prefix;
  private final String command;
  private final Templates templates;
  private final List<String> skeletons;

  /** Uses the built-in templates, and gives every block its body. */
  public Generator(Design design, Prefix prefix, String command) {
    this(design, prefix, command, TemplateFolder.NONE, List.of());
  }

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
    this.command = command.replaceAll("[^ -~]|[\\\\`?]|\\*(?=/)|(?<=/)\\*", "_");
    blocks.putAll(Views.allOf(design));
    blocks.put(ReceiverPorts.BLOCK, ReceiverView.of(design));
  }

  /** The blocks that have templates, by name. */
  public Map<String, BlockView> blocks() {
    return Collections.unmodifiableMap(blocks);
  }

  /** Returns the files of {@code rtl/}, by path. */
  public Map<String, String> verilog() {
    Map<String, String> files = new TreeMap<>();
    blocks.forEach(
        (name, block) -> {
          String folder = "verilog/" + block.kind() + "/";
          String module = "rtl/" + prefix.of(name);
          files.put(
              module + ".v",
              fill(
                  skeletons.contains(name) ? "verilog/skeleton.v" : own(block, folder + "top.v"),
                  name));
          for (String part : block.parts()) {
            files.put(module + "_" + part + ".v", fill(folder + part + ".v", name));
          }
          for (Part part : block.derivedParts()) {
            files.put(
                module + "_" + part.suffix() + ".v", fill(part.template(), name, part.variables()));
          }
          for (String part : block.commonParts()) {
            files.put("rtl/" + prefix.of(part) + ".v", fill("verilog/common/" + part + ".v"));
          }
        });
    // A skeleton's parts go, unless another block is built from them.
    return skeletons.isEmpty()
        ? files
        : Modules.usedBy(blocks.keySet().stream().map(prefix::of).toList(), files);
  }

  /** Returns the file lists, the FuseSoC core and the data sheet, given the other files' paths. */
  public Map<String, String> delivery(Collection<String> sources, List<String> vectors) {
    Map<String, Object> variables = variables();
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
          files.put(
              "c/" + prefix.of(name) + ".h", fill(own(block, block.modelTemplate() + ".h"), name));
          files.put(
              "c/" + prefix.of(name) + ".c", fill(own(block, block.modelTemplate() + ".c"), name));
        });
    return files;
  }

  /** Returns the files of {@code tb/} and the Makefile, by path. */
  public Map<String, String> testbenches() {
    Map<String, String> files = new TreeMap<>();
    files.put("Makefile", fill("testbench/Makefile"));
    files.put("tb/verilator_main.cpp", fill("testbench/verilator_main.cpp"));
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

  private String fill(String template) {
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
    variables.putAll(more);
    return templates.fill(template, variables);
  }

  private Map<String, Object> variables() {
    return new HashMap<>(
        Map.of(
            "prefix", prefix.text(),
            "command", command,
            "version", Version.current(),
            "blocks", List.copyOf(blocks.keySet()),
            "longFrames",
                blocks.get(ReceiverPorts.BLOCK) instanceof ReceiverView it
                    && it.receiver().hasLongFrames()));
  }
}
