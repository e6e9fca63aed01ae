package turbofix.internal.language;

import turbofix.internal.model.receiver.CoreSettings;

/** The buffers and ports of the turbo core. */
final class CoreBlock extends Block {
  private final Setting<Boolean> overlap =
      declare(
          "overlap",
          Types.FLAG,
          "false",
          "Whether the next frame loads and the last one unloads while one decodes.");
  private final Setting<Integer> inputSteps =
      whole(
          "input_steps",
          0,
          "The data steps in an input word: 1, 2, 4 or 8. With 0, a word is one sample.");
  private final Setting<Integer> outputBits =
      whole("output_bits", 1, "The decisions in an output word: 1, 2, 4 or 8.");
  private final Setting<Boolean> soft =
      declare("soft", Types.FLAG, "false", "Whether each decision comes with its posterior LLR.");

  private final Setting<Boolean> bytes =
      declare(
          "bytes",
          Types.FLAG,
          "false",
          "In any design, whether each block also gets a module `_bytes`, whose `tdata` is whole bytes.");

  CoreBlock() {
    super("core");
  }

  CoreSettings core(Resolver design) {
    return new CoreSettings(
        design.getIfSet(overlap),
        design.getIfSet(inputSteps),
        design.getIfSet(outputBits),
        design.getIfSet(soft),
        design.getIfSet(bytes));
  }
}
