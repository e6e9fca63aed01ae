package turbofix.internal.testbench.binding;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import turbofix.internal.codegen.Generator;
import turbofix.internal.codegen.Prefix;
import turbofix.internal.codegen.core.ReceiverPorts;
import turbofix.internal.codegen.view.BlockView;
import turbofix.internal.language.Binding;
import turbofix.internal.testbench.units.Unit;
import turbofix.internal.testbench.vectors.BlockVectors;

/**
 * The folder that checks a user's module: an adapter, the block's testbench, and vectors.
 *
 * @param prefix what the names of its adapter and its testbench start with
 */
public record BindingKit(Generator generator, String prefix, BoundBlock bound, Sources sources) {
  public static final String FOLDER = "binding";

  /** With {@code rtl}, that folder takes the place of the binding's sources. */
  public static BindingKit of(
      Binding binding,
      @Nullable Path rtl,
      Map<String, BlockView> parts,
      Generator generator,
      Prefix prefix) {
    BoundBlock bound = new BoundBlock(binding, parts);
    Sources sources = new Sources(binding, rtl == null ? binding.sources() : List.of(rtl));
    // The user's module may be an edited copy of the generated one, under its name.
    return new BindingKit(generator, prefix.of("bound"), bound, sources);
  }

  /** Adds its folder beside {@code vectors/}, to run where it is. */
  public BoundVectors stage(Path root, Map<String, BlockVectors> vectors) throws IOException {
    return stage(root, root, vectors, path -> path);
  }

  /**
   * The same, to be copied to {@code out}, from the {@code vectors/} in {@code source}. Paths are
   * relative, so that a project can move.
   */
  public void stageFor(Path out, Path root, Path source, Map<String, BlockVectors> vectors)
      throws IOException {
    stage(root, source, vectors, real(out.toAbsolutePath().resolve(FOLDER))::relativize);
  }

  /** Fills a folder in which {@code make links} links the sources, for a tool to list the ports. */
  public void stageSources(Path folder, UnaryOperator<Path> spelling) throws IOException {
    Files.createDirectories(folder.resolve("tb"));
    Files.writeString(folder.resolve("Makefile"), fill("testbench/Makefile", Map.of()));
    Files.writeString(folder.resolve("links.list"), sources.list(spelling));
    if (!sources.isVhdl()) {
      Files.writeString(
          folder.resolve("tb/" + prefix + "_" + bound.name() + "_ports.v"),
          fill("testbench/binding/ports.v", Map.of()));
    }
  }

  /** Fills in a template for the bound module. The further variables may replace the usual ones. */
  public String fill(String template, Map<String, Object> more) {
    Map<String, Object> variables =
        new HashMap<>(
            Map.of(
                "binding",
                bound,
                "sources",
                sources,
                "prefix",
                prefix,
                "name",
                bound.name(),
                "module",
                prefix + "_" + bound.name(),
                "block",
                bound.block(),
                "ports",
                bound.ports(),
                "blocks",
                List.of(bound.name())));
    variables.putAll(more);
    String block = bound.block() instanceof Unit unit ? unit.host() : bound.name();
    return generator.fill(template, block, variables);
  }

  /** Where a block's vectors are, in this folder as in the one above it. */
  public static String vectorsOf(String block) {
    return "vectors/" + (block.equals(ReceiverPorts.BLOCK) ? "core" : block);
  }

  /** Follows the links in as much of a path as exists. */
  private static Path real(Path path) throws IOException {
    return Files.exists(path)
        ? path.toRealPath()
        : real(Objects.requireNonNull(path.getParent())).resolve(path.getFileName()).normalize();
  }

  private BoundVectors stage(
      Path root, Path source, Map<String, BlockVectors> vectors, UnaryOperator<Path> spelling)
      throws IOException {
    Path folder = root.resolve(FOLDER);
    String module = prefix + "_" + bound.name();
    Map<String, String> templates =
        new HashMap<>(
            Map.ofEntries(
                Map.entry("files.f", "testbench/binding/files.f"),
                Map.entry("rtl/" + module + ".v", "testbench/binding/adapter.v"),
                Map.entry("tb/" + module + "_tb.v", bound.block().testbenchFolder() + "tb.v"),
                Map.entry("tb/verilator_main.cpp", "testbench/verilator_main.cpp")));
    if (sources.isVhdl()) {
      templates.put("tb/" + module + "_shell.vhd", "testbench/binding/shell.vhd");
    }
    stageSources(folder, spelling);
    Files.createDirectories(folder.resolve("rtl"));
    for (Map.Entry<String, String> file : templates.entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), fill(file.getValue(), Map.of()));
    }
    BlockVectors all = Objects.requireNonNull(vectors.get(bound.name()));
    String files = vectorsOf(bound.name());
    return BoundVectors.write(bound, all, source.resolve(files), folder.resolve(files));
  }
}
