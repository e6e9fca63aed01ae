package turbofix.internal.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import turbofix.internal.codegen.core.ReceiverPorts;
import turbofix.internal.codegen.core.ReceiverView;
import turbofix.internal.files.Version;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.study.report.Numbers;
import turbofix.internal.study.report.Table;
import turbofix.internal.testbench.synth.Area;
import turbofix.internal.testbench.synth.Result;
import turbofix.internal.testbench.synth.StandardCells;
import turbofix.internal.testbench.synth.Target;

/** Synthesis results for the terminal and for synth.json, which docs/formats.md describes. */
record SynthTable(List<Result> results, @Nullable ReceiverView core) {
  private static final int VERSION = 1;

  String text() {
    StringBuilder text = new StringBuilder(table().text());
    for (Result it : results) {
      if (core != null && isReceiver(it) && it.target() != Target.GENERIC && it.area() != null) {
        text.append(
            String.format(
                Locale.ROOT,
                "receiver on %s: latency %s cycles, %s from frame to frame, %.3g bits per cycle per LUT\n",
                it.target().keyword(),
                core.latency(),
                core.sustainedCycles(),
                bitsPerCycle(core) / (double) it.area().logic()));
      }
    }
    return text.toString();
  }

  private static boolean isReceiver(Result result) {
    return result.block().equals(ReceiverPorts.BLOCK);
  }

  private static double bitsPerCycle(ReceiverView core) {
    return (double) core.receiver().frame()
        * core.receiver().users()
        / (double) core.sustainedCycles();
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
      if (core != null && isReceiver(results.get(i))) {
        row.put("latency", core.latency())
            .put("sustained_cycles", core.sustainedCycles())
            .put("bits_per_cycle", bitsPerCycle(core));
      }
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
            "cell_area",
            "period_ns",
            "note");
    for (Result it : results) {
      boolean generic = it.target() == Target.GENERIC;
      Double megahertz = it.megahertz();
      StandardCells cells = it.cells();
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
          cells == null ? "" : Numbers.plain(cells.area()),
          cells == null ? "" : String.format(Locale.ROOT, "%.2f", cells.periodNs()),
          it.note());
    }
    return table;
  }

  private static String cell(Result result, boolean applies, ToLongFunction<Area> figure) {
    Area area = result.area();
    return applies && area != null ? Long.toString(figure.applyAsLong(area)) : "";
  }
}
