package turbofix.internal.model.em;

import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.BlockKind.FormatSetting;
import turbofix.internal.model.step.Complex;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.OpeningBlock;
import turbofix.internal.model.step.Rom;
import turbofix.internal.model.step.SignalTable;

/** Gives each user an observation of its own gain, by Gallo's (30) and (33). */
public final class UserSplit extends OpeningBlock {
  public static final String BLOCK = "user_split";

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(
          BLOCK,
          List.of(
              new FormatSetting(
                  "observation",
                  "A user's gain as one symbol shows it, and the terms on the way.")),
          JointDetector.EXAMPLE);
    }
  }

  private final Users users;
  private final Rom pilots;

  UserSplit(
      Users users, Packets packets, JointDetector detector, Map<String, FormatChoice> choices) {
    super(BLOCK, choices, 6, true);
    this.users = users;
    pilots = packets.marks(1);
    for (String name : List.of("sample", "gain", "moment")) {
      SignalSpec given = detector.signal(name);
      table.input(name, given.meaning(), given.format(), given.labels());
    }
    List<String> each = signal("gain").labels();
    Format sample = signal("sample").format();
    Format observation =
        table.choose(
            "observation",
            FormatChoice.holding(sample.toReal(sample.max()), signal("gain").format().fraction()));
    if (users.count() > 1) {
      List<String> others =
          SignalTable.parts(SignalTable.numbered("term", users.count() * (users.count() - 1)));
      table.inner("interferer", "another user's gain, times a moment", "observation", others);
    }
    table.inner("residual", "what the gains leave of a sample", "observation", each);
    table.output("observation", "a look at the gain", observation, BLOCK + ".observation", each);
  }

  private double share(int user) {
    return users.amplitude(user) * users.amplitude(user) / users.totalPower();
  }

  private List<Node> moments(Graph graph) {
    Node pilot = graph.read(pilots).get(0);
    return graph.read(signal("moment")).stream()
        .map(it -> pilot.select(graph.constant(1, 0), it))
        .toList();
  }

  @Override
  protected void bitTrue(Graph graph, Node opening) {
    List<Complex> z = Complex.grouped(graph.read(signal("sample")), 2);
    List<Complex> a = Complex.grouped(graph.read(signal("gain")), 2);
    List<Node> moments = moments(graph);
    for (int user = 0; user < users.count(); user++) {
      int j = user;
      List<Complex> heard =
          Complex.each(
              users.count(),
              i ->
                  i == j
                      ? a.get(j)
                      : a.get(i)
                          .times(moments.get(users.momentOf(i, j)))
                          .store(signal("interferer"))
                          .times(Users.constant(graph, users.correlation(i, j))));
      Complex residual =
          z.get(j).times(moments.get(j)).minus(Complex.sum(heard)).store(signal("residual"));
      Complex later = a.get(j).plus(residual.times(Users.constant(graph, share(j))));
      Complex first =
          Complex.sum(
              Complex.each(
                  users.count(),
                  i -> z.get(i).times(Users.constant(graph, users.decorrelator(j, i)))));
      first.when(opening, later).parts().forEach(it -> graph.write(signal("observation"), it));
    }
  }

  @Override
  protected void inFloat(Graph graph, boolean opening) {
    List<Node> z = graph.read(signal("sample"));
    List<Node> a = graph.read(signal("gain"));
    List<Node> moments = moments(graph);
    for (int at = 0; at < z.size(); at++) {
      int j = at / 2;
      Node sum =
          opening
              ? graph.real(0)
              : a.get(at).times(1 - share(j)).plus(z.get(at).times(moments.get(j)).times(share(j)));
      for (int i = 0; i < users.count(); i++) {
        int other = 2 * i + at % 2;
        if (opening) {
          sum = sum.plus(z.get(other).times(users.decorrelator(j, i)));
        } else if (i != j) {
          sum =
              sum.minus(
                  a.get(other)
                      .times(moments.get(users.momentOf(i, j)))
                      .times(share(j) * users.correlation(j, i)));
        }
      }
      graph.write(signal("observation"), sum);
    }
  }

  @Override
  public List<String> description() {
    return List.of(
        "the split of %s users' samples".formatted(users.count()),
        "`observation` is a[j] + B[j] (m[j] z[j] - sum over i of R[j][i] m[i][j] a[i]), where B[j] is the user's",
        "share of the power and m a `moment`, which is 1 at a pilot. With `first` it is the inverse of R times z.");
  }
}
