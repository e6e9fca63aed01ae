package turbofix.internal.codegen.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import turbofix.internal.codegen.area.Area;
import turbofix.internal.codegen.area.Fpga;
import turbofix.internal.language.DesignFile;

/** The comparison with Yosys is in the benchmarks' {@code CalibrateTest}. */
class AreaEstimateTest {
  private static final List<String> DESIGNS =
      List.of("cdma4", "convolutional", "lte-8-engines", "mud-pccc", "mud-sccc", "umts", "viterbi");

  @Property(seed = "7", tries = 12)
  void aWiderLlrCostsMore(
      @ForAll @IntRange(max = 6) int design, @ForAll @IntRange(min = 3, max = 10) int width) {
    AreaEstimate narrow = estimate(DESIGNS.get(design), "decoder.llr=s(" + width + ",1)");
    AreaEstimate wide = estimate(DESIGNS.get(design), "decoder.llr=s(" + (width + 1) + ",1)");

    assertThat(wide.area().logic()).isGreaterThan(narrow.area().logic());
    assertThat(wide.area().memoryBits()).isGreaterThanOrEqualTo(narrow.area().memoryBits());
  }

  @Test
  void theUnitWeighsGatesFlipFlopsAndMemoryBits() {
    assertThat(new Area(100, 10, 1, Fpga.NONE).total()).isEqualTo(200 + 80 + 1);
  }

  private static AreaEstimate estimate(String name, String override) {
    Path file = Path.of("..", "designs", name + ".tfx");
    return AreaEstimate.of(DesignFile.load(file, List.of("system.frame=256", override)).design());
  }
}
