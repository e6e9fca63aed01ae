package turbofix.internal.testbench.regress;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xml.sax.InputSource;
import turbofix.internal.testbench.Designs;
import turbofix.internal.testbench.JunitFile;
import turbofix.internal.testbench.regress.Verdict.Status;

class JunitFileTest {
  private static final String COUNTS =
      "concat(//@tests, ' ', //@failures, ' ', //@errors, ' ', count(//skipped))";

  @TempDir Path out;

  private String read(String query) {
    try {
      InputSource file = new InputSource(JunitFile.under(out).path().toUri().toString());
      return XPathFactory.newInstance().newXPath().evaluate(query, file);
    } catch (XPathExpressionException e) {
      throw new AssertionError(e);
    }
  }

  @Test
  void anyTextSurvivesAParser() {
    String odd = "<a b=\"c\"> & ]]> é \uD83D\uDE00";

    JunitFile.under(out)
        .write(
            List.of(
                new Verdict("decoder", Tool.C, Status.PASS, "fine", "").asCase(),
                new Verdict("decoder", Tool.ICARUS, Status.FAIL, odd, "\u001b[31m\0\uD83D" + odd)
                    .asCase(),
                new Verdict("encoder", Tool.ICARUS, Status.ERROR, "the build failed", "")
                    .asCase()));

    assertThat(read(COUNTS)).isEqualTo("3 1 1 0");
    assertThat(read("//testcase[@name='icarus']/failure/@message")).isEqualTo(odd);
    assertThat(read("//testcase[failure]/system-out")).startsWith("?[31m??" + odd);
    assertThat(read("//testcase[error]/@classname")).isEqualTo("turbofix.encoder");
  }

  @Test
  void earlierPassGoesFirstAndAMissingToolIsAnError() {
    JunitFile.under(out)
        .write(List.of(new Verdict("decoder", Tool.C, Status.PASS, "", "").asCase()));
    Regression.Options noTools =
        new Regression.Options(
            Set.of(Tool.ICARUS), null, Regression.DEFAULT_TIMEOUT, new Toolbox(""));
    List<String> meanwhile = new ArrayList<>();

    new Regression(Designs.oneDecoder(), null, List.of("decoder"), noTools)
        .run(out, (fraction, activity) -> meanwhile.add(read("//error/@message")));

    assertThat(meanwhile).isNotEmpty().containsOnly("the run did not finish");
    assertThat(read(COUNTS)).isEqualTo("1 0 1 0");
    assertThat(read("//error/@message")).isEqualTo("needs iverilog, make");
  }
}
