package turbofix.internal.codegen.decoder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import turbofix.internal.codegen.arithmetic.Bits;
import turbofix.internal.codegen.arithmetic.MaxStarUnit;
import turbofix.internal.codegen.arithmetic.Operation;
import turbofix.internal.codegen.arithmetic.Tree;
import turbofix.internal.model.decoder.DecoderSpec;
import turbofix.internal.model.trellis.Trellis;

/** A decoder's output stage as a pipeline, with a register after every max*. */
public record OutputStageView(DecoderView decoder) {
  /**
   * The data bit or a code bit.
   *
   * @param name {@code data}, or {@code code_j}
   * @param source the first bit that equals this one on every branch, whose trees it shares
   * @param kind {@code data} or {@code code}, as its outputs' names start
   * @param known the inputs that its extrinsic value leaves out
   */
  public record Bit(String name, String kind, int index, String source, List<String> known) {}

  private DecoderSpec spec() {
    return decoder.spec();
  }

  /** By label, the tree over its branches. */
  public List<Tree> branchTrees() {
    return IntStream.range(0, decoder.labels())
        .mapToObj(label -> Tree.of("label" + label, "term_", spec().trellis().branchesOf(label)))
        .toList();
  }

  public List<Bit> bits() {
    return IntStream.rangeClosed(0, spec().code().outputs()).mapToObj(this::bit).toList();
  }

  private Bit bit(int at) {
    String kind = at == 0 ? "data" : "code";
    return new Bit(name(at), kind, Math.max(0, at - 1), name(sourceOf(at)), known(at));
  }

  /** The trees over the labels in which a bit is 0 or 1, by names such as {@code data_is0}. */
  public Map<String, Tree> labelTrees() {
    Map<String, Tree> trees = new LinkedHashMap<>();
    for (int position = 0; position <= spec().code().outputs(); position++) {
      for (int value = 0; value < 2 && sourceOf(position) == position; value++) {
        String name = name(position) + "_is" + value;
        int[] labels = spec().trellis().labelsWith(position, value);
        trees.put(name, Tree.of(name, "label_", Arrays.stream(labels)));
      }
    }
    return trees;
  }

  private static String name(int position) {
    return position == 0 ? "data" : "code_" + (position - 1);
  }

  private int sourceOf(int position) {
    Trellis trellis = spec().trellis();
    int source = 0;
    while (!Arrays.equals(trellis.labelsWith(source, 1), trellis.labelsWith(position, 1))) {
      source++;
    }
    return source;
  }

  private List<String> known(int position) {
    if (position > 0) {
      return List.of("llr_" + (position - 1));
    }
    List<String> known = new ArrayList<>();
    if (decoder.hasPrior()) {
      known.add("prior_0");
    }
    if (spec().excludesSystematic()) {
      known.add("llr_0");
    }
    return known;
  }

  public int branchLevels() {
    return Bits.log2(2 * decoder.states() / decoder.labels());
  }

  public int labelLevels() {
    return Bits.log2(decoder.labels() / 2);
  }

  /** The stages ahead of the one that adds the branch metrics. */
  public int gammaDelay() {
    return 1 + branchLevels();
  }

  /** The stages ahead of the one that subtracts the inputs. */
  public int inputDelay() {
    return gammaDelay() + 1 + labelLevels();
  }

  public int stages() {
    return inputDelay() + (multiplies() ? 3 : 2);
  }

  public MaxStarUnit maxStar() {
    return MaxStarUnit.of(spec(), spec().sum().width(), false);
  }

  public Operation toPosterior() {
    return Operation.cast("to_posterior", spec().sum(), spec().settings().posterior());
  }

  /** Whether the extrinsic scale takes adders, and so a stage of its own. */
  public boolean multiplies() {
    return spec().scaleFactor() > 1;
  }

  public int scaledBits() {
    return spec().sum().width() + (multiplies() ? Bits.toHold(spec().scaleFactor()) : 0);
  }

  public Operation toExtrinsic() {
    return Operation.ofExact(
        "to_extrinsic",
        scaledBits(),
        spec().sum().fraction() + spec().scaleShift(),
        spec().settings().extrinsic());
  }
}
