package turbofix.internal.cli;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import turbofix.internal.codegen.Generator;
import turbofix.internal.codegen.Prefix;
import turbofix.internal.codegen.TemplateFolder;
import turbofix.internal.language.DesignFile;

/**
 * Users wire these ports and call these functions, so no release may change them. Inner modules,
 * inner functions, latencies and what a block keeps in its state are free to change.
 */
class GoldenInterfacesTest {
  private static final Path STORED = GoldenCase.FOLDER.resolve("interfaces");

  static List<String> designs() throws IOException {
    return stems(GoldenCase.FOLDER.resolve("designs"));
  }

  /** What is new passes, and {@code -Dgolden.add=true} stores it. */
  @ParameterizedTest(name = "{0}")
  @MethodSource("designs")
  void keepsEveryStoredDeclaration(String design) throws IOException {
    Path file = STORED.resolve(design + ".txt");
    List<String> declared = declarations(design);
    List<String> stored = Files.exists(file) ? Files.readAllLines(file) : List.of();

    assertThat(stored.stream().filter(line -> !declared.contains(line)))
        .as("what has changed or gone, against %s", file)
        .isEmpty();
    if (GoldenCase.ADDING) {
      declared.removeAll(stored);
      Files.write(file, declared, CREATE, APPEND);
    } else {
      assertThat(file).as("%s %s", file, GoldenCase.HOW_TO_ADD).exists();
    }
  }

  @Test
  void noDesignHasBeenDropped() throws IOException {
    assertThat(stems(STORED)).isSubsetOf(designs());
  }

  @Test
  void readsAModulesPortsInAnyLayout() {
    String module =
        """
        // module other (input wire no);
        module top #(parameter N = 4, parameter LATENCY = 3) (input  wire clk, /* a, b */
          output reg signed [ 7 : 0 ] y  // the result
        );
          wire inner;
        endmodule
        """;
    assertThat(Declarations.ofModule(module))
        .containsExactly(
            "module top", "parameter N=4", "parameter LATENCY", "input clk", "output signed[7:0]y");
  }

  @Test
  void readsAHeaderInAnyLayout() {
    String header =
        """
        #define GUARD
        #include <stdint.h>
        extern "C" {
        enum { A = 1,  // one, first
          B_LATENCY = 2 };
        typedef struct { struct { int a; } b; } x_state;
        typedef struct { int re, im; } pair;
        bool run(x_state * state,
            int n);
        }
        """;
    assertThat(Declarations.ofHeader(header))
        .containsExactly(
            "#define GUARD",
            "enum A=1",
            "enum B_LATENCY",
            "typedef struct x_state",
            "typedef struct{int re,im;}pair",
            "bool run(x_state*state,int n)");
  }

  private static List<String> declarations(String design) {
    Generator generator =
        new Generator(
            DesignFile.load(GoldenCase.design(design + ".tfx"), List.of()).design(),
            new Prefix("tfx"),
            "",
            TemplateFolder.NONE,
            List.of());
    Map<String, String> verilog = generator.verilog();
    Map<String, String> c = generator.models();
    Map<String, String> dpi = generator.scoreboards();
    List<String> lines = new ArrayList<>();
    for (String block : generator.blocks().keySet()) {
      Stream.of(
              Declarations.ofModule(verilog.get("rtl/tfx_" + block + ".v")),
              Declarations.ofHeader(c.get("c/tfx_" + block + ".h")),
              Declarations.ofPackage(dpi.get("dpi/tfx_" + block + "_dpi.sv")))
          .flatMap(List::stream)
          .forEach(it -> lines.add(block + ": " + it));
    }
    return lines;
  }

  private static List<String> stems(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(it -> it.getFileName().toString().split("\\.")[0]).sorted().toList();
    }
  }
}
