package turbofix.internal.model.simd;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.model.lanes.VectorApi;

/** Each case starts a JVM, since the choice depends on its options. */
class VectorApiTest {
  @ParameterizedTest
  @CsvSource({
    "-Xmixed, true",
    "-XX:-TieredCompilation, true",
    "-Xint, false",
    "-XX:TieredStopAtLevel=1, false",
    "-XX:TieredStopAtLevel=3, false",
    "-XX:CompilationMode=quick-only, false",
    "-XX:TieredStopAtLevel=1 -Dturbofix.simd=on, true"
  })
  void kernelsNeedAnOptimisingCompiler(String options, boolean used) throws Exception {
    String export = " --add-exports=java.base/jdk.internal.module=ALL-UNNAMED";

    Process java = ChildJvm.of(options + export, Probe.class).start();

    assertThat(java.getInputStream()).hasContent(Boolean.toString(used));
  }

  static final class Probe {
    private Probe() {}

    public static void main(String[] args) {
      System.out.print(VectorApi.bits() > 0);
    }
  }
}
