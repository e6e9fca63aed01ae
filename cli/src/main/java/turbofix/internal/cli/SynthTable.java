package turbofix.internal.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import turbofix.internal.files.Version;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.study.report.Table;
import turbofix.internal.testbench.synth.Area;
import turbofix.internal.testbench.synth.Result;
import turbofix.internal.testbench.synth.Target;

/** Synthesis results for the terminal and for synth.json, which docs/formats.md describes. */
record SynthTable(List<Result> results) {
  private static final int VERSION = 1;

  String text() {
    return table().text();
  }

  ObjectNode json(LoadedDesign design, @Nullable String yosys) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("format", "turbofix-synth")
        .put("version", VERSION)
        .put("turbofix", Version.current())
        .put("yosys", yosys)
        .put("design", design.name());
    design.settings().forEach(json.putObject("settings")::put);
    ArrayNode rows = table().json();
    for (int i = 0; i < results.size(); i++) {
      ObjectNode row = ((ObjectNode) rows.get(i)).put("complete", results.get(i).complete());
      ObjectNode cells = row.putObject("cells");
      Area area = results.get(i).area();
      if (area != null) {
        area.cells().forEach(cells::put);
      }
    }
    return json.set("results", rows);
  }

  private Table table() {
    Table table =
        new Table(
            "block",
            "target",
            "luts",
            "gates",
            "flip_flops",
            "lut_ram",
            "block_ram",
            "memory_bits",
            "multipliers",
            "depth",
            "mhz",
            "note");
    for (Result it : results) {
      boolean generic = it.target() == Target.GENERIC;
      Double megahertz = it.megahertz();
      table.add(
          it.block(),
          it.target().keyword(),
          cell(it, !generic, Area::logic),
          cell(it, generic, Area::logic),
          cell(it, true, Area::flipFlops),
          cell(it, it.target() == Target.XC7, Area::lutRam),
          cell(it, !generic, Area::blockRam),
          cell(it, generic, Area::memoryBits),
          cell(it, it.target() != Target.ICE40, Area::multipliers),
          cell(it, true, Area::depth),
          megahertz == null ? "" : String.format(Locale.ROOT, "%.1f", megahertz),
          it.note());
    }
    return table;
  }

  private static String cell(Result result, boolean applies, ToLongFunction<Area> figure) {
    Area area = result.area();
    return applies && area != null ? Long.toString(figure.applyAsLong(area)) : "";
  }
}
