package turbofix.internal.cli;

import java.util.List;
import picocli.CommandLine.Option;
import turbofix.internal.files.InputException;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.study.report.Models;

/** The choice of arithmetic. */
final class ModelOption extends CommandPart {
  private enum Choice {
    FLOAT,
    FIXED,
    BOTH
  }

  @Option(
      names = "--model",
      paramLabel = "float|fixed|both",
      description = "The arithmetic; both run the same frames (default: both).")
  private Choice choice = Choice.BOTH;

  List<Model> models(Design design) {
    if (choice == Choice.FLOAT) {
      return List.of(Model.FLOAT);
    }
    if (!design.hasFixedModel()) {
      String reason = design.floatParts();
      if (choice == Choice.FIXED) {
        throw new InputException("--model fixed: " + reason + "; use --model float");
      }
      note(reason + ", so float runs alone");
    }
    return choice == Choice.FIXED ? List.of(Model.FIXED) : Models.of(design);
  }

  List<String> arguments() {
    return List.of("--model", Keywords.of(choice));
  }
}
