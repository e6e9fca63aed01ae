package turbofix.internal.testbench.units;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import turbofix.internal.codegen.decoder.DecoderView;
import turbofix.internal.codegen.step.StepView;
import turbofix.internal.codegen.view.BlockView;
import turbofix.internal.codegen.wnra.WnraArithmetic;
import turbofix.internal.codegen.wnra.WnraView;
import turbofix.internal.fixedpoint.FunctionTable;

/** Finds the units of a design's blocks. */
public final class Units {
  private Units() {}

  /** Returns them by name. Where a block has two of one name, the later gets a number. */
  public static Map<String, Unit> of(Map<String, BlockView> blocks) {
    Map<String, Unit> units = new LinkedHashMap<>();
    blocks.forEach(
        (host, view) -> {
          for (Unit unit : of(host, view)) {
            String name = unit.name();
            for (int number = 2; units.containsKey(name) || blocks.containsKey(name); number++) {
              name = unit.name() + "_" + number;
            }
            units.put(name, unit);
          }
        });
    return units;
  }

  private static List<Unit> of(String host, BlockView view) {
    if (view instanceof DecoderView decoder) {
      return new DecoderUnits(host, decoder).all();
    }
    if (view instanceof StepView step) {
      return new StepUnits(host, step).all();
    }
    return view instanceof WnraView wnra ? ofWnra(new Leaves(host), wnra.arithmetic()) : List.of();
  }

  private static List<Unit> ofWnra(Leaves leaves, WnraArithmetic wnra) {
    FunctionTable correction = wnra.spec().correction();
    int fraction = wnra.metric().fraction();
    return Stream.of(
            leaves.maxStar("check_max_star", wnra.checkMaxStar(), correction, fraction),
            leaves.maxStar("total_max_star", wnra.totalMaxStar(), correction, fraction),
            leaves.correction(wnra.checkMaxStar(), correction, fraction),
            leaves.cast(wnra.toChannel()),
            leaves.cast(wnra.toPosterior()),
            leaves.cast(wnra.toExtrinsic()))
        .flatMap(Optional::stream)
        .toList();
  }
}
