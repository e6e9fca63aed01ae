package turbofix.internal.codegen;

import java.util.List;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.rake.FixedRake;
import turbofix.internal.model.rake.RakeShape;
import turbofix.internal.model.rake.RakeSpec;

/**
 * The RAKE, at one user's part of a vector per clock. Each word brings its own weights, so one
 * instance serves all users. The operations are in the order of {@link FixedRake}.
 */
public record RakeView(RakeSpec spec, int steps) implements BlockView {
  private static final int STAGES = 5;

  @Override
  public String kind() {
    return "rake";
  }

  @Override
  public Ports ports() {
    RakeShape shape = spec.shape();
    Ports.Word in =
        new Ports.Word()
            .addEven("statistic", spec.format("statistic"), 2 * shape.branches())
            .addEven("precision", spec.format("precision"), shape.branches())
            .addEven("tap", spec.format("tap"), 2 * shape.branches())
            .addEven("share", spec.format("share"), shape.paths());
    Ports.Word out = new Ports.Word().add("extrinsic", spec.format("extrinsic"), shape.antennas());
    return new Ports(in.fields(), out.fields(), steps, 1, "");
  }

  @Override
  public List<String> parts() {
    return List.of("precision_reciprocal", "noise_reciprocal");
  }

  @Override
  public List<String> commonParts() {
    return List.of("delay", "skid");
  }

  @Override
  public boolean wordByWord() {
    return true;
  }

  public int stages() {
    return STAGES;
  }

  @Override
  public int latency() {
    return STAGES + 1;
  }

  @Override
  public String latencyFormula() {
    return "%s stages of arithmetic, and the output register".formatted(STAGES);
  }

  public ReciprocalUnit precisionReciprocal() {
    return new ReciprocalUnit(
        spec.varianceTable(),
        spec.format("precision"),
        spec.format("variance"),
        spec.smallestPrecision());
  }

  public Operation toBranch() {
    return Operation.product(
        "to_branch", spec.format("statistic"), spec.format("variance"), spec.format("branch"));
  }

  public Operation toCombined() {
    return sum("to_combined", "tap", "branch", 2 * spec.shape().branches(), "combined");
  }

  public Operation toNoise() {
    return sum("to_noise", "share", "variance", spec.shape().paths(), "variance");
  }

  /** Rounds an exact sum of products, once. */
  private Operation sum(String name, String first, String second, int terms, String result) {
    Format a = spec.format(first);
    Format b = spec.format(second);
    int bits = a.width() + b.width() + Bits.toIndex(terms);
    return Operation.cast(
        name,
        new Operation.Operand("a", a.signed(), bits),
        a.fraction() + b.fraction(),
        spec.format(result));
  }

  public ReciprocalUnit noiseReciprocal() {
    return new ReciprocalUnit(
        spec.confidenceTable(), spec.format("variance"), spec.format("confidence"), 1);
  }

  /** Multiplies by 4 too, by reading the product with two fraction bits less. */
  public Operation toExtrinsic() {
    Operation product =
        Operation.product(
            "to_extrinsic",
            spec.format("combined"),
            spec.format("confidence"),
            spec.format("extrinsic"));
    return new Operation(
        product.name(), "*", product.operands(), product.exactFraction() - 2, product.result());
  }
}
