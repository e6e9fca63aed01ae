package turbofix.internal.language;

import java.util.List;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.direction.ArrayMedium;
import turbofix.internal.model.direction.Dictionary;
import turbofix.internal.model.direction.Finder;
import turbofix.internal.model.direction.Pursuit;
import turbofix.internal.model.receiver.Medium;

/** Sources at an antenna array, and how their directions are found. */
final class ArrayBlock extends MediumBlock {
  private static final int MOST_ELEMENTS = 64;
  private static final int MOST_LEAVES = 1_000_000;

  enum Method {
    PURSUIT,
    MUSIC,
    ESPRIT
  }

  private final Setting<Integer> elements =
      whole("elements", 10, "On a line, half a wavelength apart, 2 to " + MOST_ELEMENTS + ".");
  private final Setting<Numbers> angles =
      declare(
          "angles",
          Types.NUMBER_OR_LIST,
          "[80, 100]",
          "Of the sources, in degrees from that line.");
  private final Setting<Double> correlation =
      number("correlation", 0, "Between the amplitudes of the first source and each other.");
  private final Setting<Integer> snapshots = whole("snapshots", 10, "In a frame.");
  private final Setting<Method> method =
      choice("method", Method.PURSUIT, "Matching pursuit, or a baseline.");
  private final Setting<Integer> grid =
      whole("grid", 200, "The directions that are tried, evenly spaced in their cosine.", "method");
  private final Setting<Integer> picks = whole("picks", 2, "The depth of the pursuit.", "method");
  private final Setting<Integer> branches =
      whole("branches", 100, "Of its tree, at the root; 1 gives plain pursuit.", "method");
  private final Setting<Double> decay =
      ofTree("decay", "10", "Divides the branches from each level to the next.");
  private final Setting<Double> alignment =
      ofTree(
          "alignment", "0.25", "The least correlation of a branch's direction with the best one.");
  private final Setting<Double> tolerance =
      ofTree("tolerance", "0", "The norm of a residual that ends the search.");
  private final Setting<Boolean> joint =
      declare(
          "joint",
          Types.FLAG,
          "false",
          "Whether one search serves all snapshots. If not, their results are averaged.",
          "method");
  private final Setting<Integer> shift =
      whole("shift", 1, "The elements between ESPRIT's two subarrays.", "method");

  ArrayBlock() {
    super("array", Receiver.Medium.ARRAY, 1);
  }

  private Setting<Double> ofTree(String key, String fallback, String help) {
    return declare(key, Types.NUMBER, fallback, help, "method");
  }

  @Override
  Medium medium(Resolver design) {
    requireUsualUsers(design);
    int count = design.get(elements, 2, MOST_ELEMENTS);
    List<Double> sources = design.get(angles).rows().get(0);
    Finder finder =
        switch (design.get(method)) {
          case PURSUIT -> new Finder.Matching(tree(design, count), design.get(joint));
          case MUSIC -> new Finder.Music();
          case ESPRIT ->
              new Finder.Esprit(design.get(shift, 1, Math.max(1, count - sources.size())));
        };
    int directions = design.get(method) == Method.ESPRIT ? count : design.get(grid, count, 1 << 14);
    return new ArrayMedium(
        new Dictionary(count, directions),
        sources,
        design.get(correlation),
        design.get(snapshots, 1, 1 << 14),
        finder);
  }

  private Pursuit.Tree tree(Resolver design, int count) {
    Pursuit.Tree tree =
        new Pursuit.Tree(
            design.get(picks, 1, count),
            design.get(branches, 1, MOST_LEAVES),
            within(design, decay, 1, MOST_LEAVES),
            within(design, alignment, 0, 1),
            within(design, tolerance, 0, 1000));
    double leaves = 1;
    double width = tree.branches();
    for (int level = 0; level < tree.picks(); level++, width = Math.ceil(width / tree.decay())) {
      leaves *= width;
    }
    if (leaves > MOST_LEAVES) {
      throw new DesignException(
          branches.name(),
          "the tree would have over a million leaves; lower array.branches or raise array.decay");
    }
    return tree;
  }
}
