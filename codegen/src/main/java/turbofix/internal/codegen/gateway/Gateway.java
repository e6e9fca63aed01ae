package turbofix.internal.codegen.gateway;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import turbofix.internal.codegen.Generator;
import turbofix.internal.codegen.Prefix;

/**
 * The Python package and the MATLAB class, and the C through which both call a design's models.
 * Templates know it as {@code $gateway}.
 *
 * @param name of the package and the class; it has the design's, so that several can be installed
 * @param fingerprint of the C, by which a MEX file from an earlier run is found out
 */
public record Gateway(String name, int fingerprint, List<GatewayBlock> blocks) {
  /** MATLAB's names have 63 characters, and ours get a suffix. */
  private static final int LONGEST_NAME = 55;

  /** Returns the files of {@code gateway/}, {@code python/} and {@code matlab/}, by path. */
  public static Map<String, String> files(Generator generator, Prefix prefix, String design) {
    String whole = prefix.of(design).toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "_");
    String name = whole.substring(0, Math.min(whole.length(), LONGEST_NAME)).replaceAll("_$", "");
    List<GatewayBlock> blocks =
        generator.blocks().entrySet().stream()
            .map(it -> new GatewayBlock(it.getKey(), it.getValue()))
            .toList();
    Map<String, Object> variables =
        Map.of("gateway", new Gateway(name, generator.models().hashCode(), blocks));
    Map<String, String> files = new TreeMap<>();
    Map.ofEntries(
            Map.entry("gateway/gateway.h", "gateway/gateway.h"),
            Map.entry("gateway/gateway.c", "gateway/gateway.c"),
            Map.entry("gateway/blocks.c", "gateway/blocks.c"),
            Map.entry("python/pyproject.toml", "python/pyproject.toml"),
            Map.entry("python/setup.py", "python/setup.py"),
            Map.entry("python/" + name + "/__init__.py", "python/init.py"),
            Map.entry("python/" + name + "/_block.py", "python/block.py"),
            Map.entry("python/" + name + "/_vectors.py", "python/vectors.py"),
            Map.entry("matlab/" + name + ".m", "matlab/block.m"),
            Map.entry("matlab/" + name + "_mex.c", "matlab/mex.c"),
            Map.entry("matlab/" + name + "_vectors.m", "matlab/vectors.m"))
        .forEach(
            (path, template) ->
                files.put(path, generator.fill(template, blocks.get(0).name(), variables)));
    files.put("python/" + name + "/py.typed", "");
    return files;
  }

  /** All that the Python package exports. */
  public List<String> pythonNames() {
    Stream<String> shared =
        Stream.of("Block", "Format", "Frame", "Reals", "Signal", "Stored", "read_vectors");
    Stream<String> own =
        blocks.stream().flatMap(it -> Stream.of(it.className(), it.className() + "Outputs"));
    return Stream.concat(shared, own).sorted().toList();
  }
}
