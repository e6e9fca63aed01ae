package turbofix.internal.model.step;

/**
 * How a design wants a {@link StepBlock} built. Neither choice changes a bit.
 *
 * @param stages its registers from input to output, before any folding; 0 for the usual number
 * @param fold it takes a step every this many cycles
 */
public record Pipelining(int stages, int fold) {
  public static final Pipelining USUAL = new Pipelining(0, 1);
  public static final int MAX_STAGES = 10_000;
  public static final int MAX_FOLD = 256;
}
