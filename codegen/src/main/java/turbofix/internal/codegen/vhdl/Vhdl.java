package turbofix.internal.codegen.vhdl;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import turbofix.internal.codegen.Generator;
import turbofix.internal.codegen.Prefix;

/** What a VHDL project needs of a design: its formats and components, and entities to fill in. */
public final class Vhdl {
  private Vhdl() {}

  /** Returns the files of {@code vhdl/}, by path. Each skeleton comes with its binding. */
  public static Map<String, String> files(
      Generator generator, Prefix prefix, List<String> skeletons) {
    Map<String, String> files = new TreeMap<>();
    String any = generator.blocks().keySet().iterator().next();
    files.put(
        "vhdl/" + prefix.of("pkg") + ".vhd",
        generator.fill("vhdl/package.vhd", any, Map.of("views", generator.blocks())));
    for (String block : skeletons) {
      String stem = "vhdl/" + prefix.of(block);
      files.put(stem + ".vhd", generator.fill("vhdl/skeleton.vhd", block, Map.of()));
      files.put(stem + ".tfx", generator.fill("vhdl/binding.tfx", block, Map.of()));
    }
    return files;
  }
}
