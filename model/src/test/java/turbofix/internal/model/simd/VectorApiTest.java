package turbofix.internal.model.simd;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(options.split(" ")));
    command.add("--add-exports=java.base/jdk.internal.module=ALL-UNNAMED");
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Probe.class.getName()));

    Process java = new ProcessBuilder(command).start();

    assertThat(java.getInputStream()).hasContent(Boolean.toString(used));
  }

  static final class Probe {
    private Probe() {}

    public static void main(String[] args) {
      System.out.print(VectorApi.bits() > 0);
    }
  }
}
