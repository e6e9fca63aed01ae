package turbofix.internal.testbench.binding;

import static turbofix.internal.testbench.binding.HdlFile.nameOf;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.files.InputException;
import turbofix.internal.language.Binding;
import turbofix.internal.language.Identifier;

/**
 * The user's files. Each gets a link with a plain name, so that no path of theirs reaches make, a
 * shell or a tool's file list. Templates know it as {@code $sources}.
 */
public final class Sources {
  private static final String LINKS = "build/links/";
  private static final Pattern LINK = Pattern.compile(LINKS + "(\\w+(?:\\.(?:vhd|s?v))?)");
  private static final Pattern PACKAGE = Pattern.compile("(?m)^[ \\t]*package\\s");
  private static final String VERILOG = "(?is)[^.].*\\.s?v";
  private static final String VHDL = "(?is)[^.].*\\.vhdl?";
  private static final String DATA = "(?is)[^.].*\\.(hex|mem|dat|bin|mif|txt)";
  private static final String HEADER = "(?is).*\\.(s?vh|h|inc)";

  private final Identifier module;

  /** The files in the module's own language. A simulator here reads only one of the two. */
  private final Map<String, Path> hdl = new LinkedHashMap<>();

  private final @Nullable String architecture;
  private final Map<String, Path> includes = new LinkedHashMap<>();
  private final Map<String, Path> data = new LinkedHashMap<>();
  private final List<Path> folders;
  private final HdlSet files;

  /** Takes the files of {@code given}, and refuses a path that is not there. */
  public Sources(Binding binding, List<Path> given) {
    module = binding.module();
    if (given.isEmpty()) {
      throw module.error("give this module's files or folder in binding.sources");
    }
    for (Path folder : binding.includes()) {
      if (!Files.isDirectory(folder)) {
        throw module.error("binding.includes takes folders, and " + folder + " is none");
      }
      include(folder);
    }
    for (Path path : given) {
      try {
        add(path);
      } catch (IOException e) {
        throw InputException.cannot("read", path, e);
      }
    }
    if (hdl.isEmpty()) {
      throw module.error("there is no .v, .sv or .vhd file in " + given.get(0));
    }
    folders = given.stream().filter(Files::isDirectory).toList();
    try {
      boolean isVhdl = keepOneLanguage(given);
      files = new HdlSet(hdl.values(), includes.values());
      files.refuseDuplicates();
      architecture = isVhdl ? VhdlEntity.architecture(module, hdl.values()) : null;
    } catch (IOException e) {
      throw InputException.cannot("read", given.get(0), e);
    }
    if (isVhdl() && !binding.defines().isEmpty()) {
      throw module.error("VHDL has no macros; give its generics in binding.parameters");
    }
  }

  /** Returns whether that is VHDL. Files of the other are left out, unless they were named. */
  private boolean keepOneLanguage(List<Path> given) throws IOException {
    List<Path> vhdl = hdl.values().stream().filter(it -> nameOf(it).matches(VHDL)).toList();
    List<Path> verilog = hdl.values().stream().filter(it -> !vhdl.contains(it)).toList();
    boolean isEntity = new HdlSet(vhdl, List.of()).declares(module.keyword());
    if (!isEntity && verilog.isEmpty()) {
      throw module.error("none of the sources declares an entity " + module);
    }
    boolean isVhdl = isEntity && !new HdlSet(verilog, includes.values()).declares(module.text());
    List<Path> others = isVhdl ? verilog : vhdl;
    for (Path other : others) {
      if (given.contains(other)) {
        throw module.error(
            "%s is in %s, and its source %s is not; a binding has one language"
                .formatted(module, isVhdl ? "VHDL" : "Verilog", other));
      }
    }
    hdl.values().removeAll(others);
    return isVhdl;
  }

  public boolean isVhdl() {
    return architecture != null;
  }

  /** That of a VHDL entity. */
  public String architecture() {
    return Objects.requireNonNull(architecture);
  }

  /** A line for each file of HDL in or near its folders that is not read. */
  public List<String> leftOut() throws IOException {
    return files.leftOut(folders);
  }

  private void add(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      include(path);
      for (Path file : filesOf(path)) {
        // Text files in a folder are mostly notes, and two folders may well hold the same name.
        if (!nameOf(file).endsWith(".txt")) {
          addFile(file);
        }
      }
      return;
    }
    if (!Files.isRegularFile(path)) {
      throw module.error("its source " + path + " is no file or folder");
    }
    if (Stream.of(VERILOG, VHDL, DATA, HEADER).noneMatch(nameOf(path)::matches)) {
      throw module.error("its source " + path + " is no .v, .sv, .vhd, include or memory file");
    }
    include(Objects.requireNonNullElse(path.getParent(), Path.of(".")));
    addFile(path);
  }

  /** By name, but packages first, since tools must read those before their users. */
  private static List<Path> filesOf(Path folder) throws IOException {
    List<Path> packages = new ArrayList<>();
    List<Path> others = new ArrayList<>();
    try (Stream<Path> paths = Files.list(folder)) {
      for (Path file : paths.filter(Files::isRegularFile).sorted().toList()) {
        boolean isPackage =
            nameOf(file).matches(VERILOG)
                && PACKAGE.matcher(Files.readString(file, StandardCharsets.ISO_8859_1)).find();
        (isPackage ? packages : others).add(file);
      }
    }
    packages.addAll(others);
    return packages;
  }

  private void addFile(Path file) throws IOException {
    String name = nameOf(file);
    if ((name.matches(VERILOG) || name.matches(VHDL)) && !holds(hdl, file)) {
      String stem = name.substring(0, Math.min(name.lastIndexOf('.'), 100)).replaceAll("\\W", "_");
      String ending = name.matches(VHDL) ? ".vhd" : name.matches("(?is).*\\.sv") ? ".sv" : ".v";
      hdl.put(hdl.size() + "_" + stem + ending, file);
    } else if (name.matches(DATA)) {
      Path earlier = data.putIfAbsent(name, file);
      if (earlier != null && !Files.isSameFile(earlier, file)) {
        throw module.error("its memory files %s and %s have one name".formatted(earlier, file));
      }
    }
  }

  private void include(Path folder) {
    if (!holds(includes, folder)) {
      includes.put("folder" + includes.size(), folder);
    }
  }

  private static boolean holds(Map<String, Path> links, Path path) {
    Path whole = path.toAbsolutePath().normalize();
    return links.values().stream().anyMatch(it -> it.toAbsolutePath().normalize().equals(whole));
  }

  public List<String> hdlLinks() {
    return hdl.keySet().stream().map(name -> LINKS + name).toList();
  }

  public List<String> includeLinks() {
    return includes.keySet().stream().map(name -> LINKS + name).toList();
  }

  public boolean hasSystemVerilog() {
    return hdl.keySet().stream().anyMatch(name -> name.endsWith(".sv"));
  }

  /** Returns {@code links.list}, in which {@code spelling} gives each real path. */
  String list(UnaryOperator<Path> spelling) throws IOException {
    StringBuilder text = new StringBuilder();
    for (Map<String, Path> links : List.of(hdl, includes, data)) {
      for (Map.Entry<String, Path> link : links.entrySet()) {
        Path whole = link.getValue().toAbsolutePath();
        // A memory file keeps its own name, even if it is a link.
        Path real =
            Files.isDirectory(whole)
                ? whole.toRealPath()
                : Objects.requireNonNull(whole.getParent()).toRealPath().resolve(nameOf(whole));
        String path = spelling.apply(real).toString();
        if (path.contains("\n")) {
          throw module.error("the path of a source cannot hold a line end: " + path);
        }
        text.append(data.containsKey(link.getKey()) ? "data" : link.getKey());
        text.append(' ').append(path.isEmpty() ? "." : path).append('\n');
      }
    }
    return text.toString();
  }

  /** Puts the files' own names back into a tool's messages. */
  public String restorePaths(String output) {
    Map<String, Path> links = new HashMap<>(hdl);
    links.putAll(includes);
    return LINK.matcher(output)
        .replaceAll(
            found -> {
              Path path = links.get(found.group(1));
              return Matcher.quoteReplacement(path == null ? found.group() : path.toString());
            });
  }
}
