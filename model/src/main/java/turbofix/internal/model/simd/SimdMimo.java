package turbofix.internal.model.simd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import turbofix.internal.model.channel.MimoChannel;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.lanes.LaneArray;
import turbofix.internal.model.simd.Dots.Side;
import turbofix.internal.model.simd.Dots.Sums;

/** {@link MimoChannel#draw} for one frame in each lane, operation for operation. */
final class SimdMimo {
  private final MimoChannel channel;
  private final SimdNormals normals;
  private final LaneArray paths;
  private final LaneArray matrices;
  private final List<Dots> steps = new ArrayList<>();

  SimdMimo(MimoChannel channel, int count, LaneArray matrices, int lanes) {
    this.channel = channel;
    this.matrices = matrices;
    int receive = channel.antennas().receive();
    int pairs = channel.symbols() * receive;
    int taps = channel.carriers().taps();
    int carriers = channel.carriers().used().size();
    int values = -Math.floorDiv(-count, carriers) * pairs * taps;
    LaneArray drawn = Dots.room(values, lanes);
    normals = new SimdNormals(drawn, values, at -> at, lanes);
    paths = Dots.room(values, lanes);
    double[] mixing =
        Arrays.stream(channel.correlation().factor())
            .flatMapToDouble(Arrays::stream)
            .flatMap(it -> Arrays.stream(new double[] {it, 0}))
            .toArray();
    Side sources = new Side(drawn, at -> at - at / taps % receive * taps, taps);
    Side weights = Side.shared(mixing, at -> at / taps % receive * receive);
    steps.add(new Dots(lanes, new Sums(paths, values, at -> at), receive, sources, false, weights));

    int slots = channel.antennas().slots();
    Side gains = new Side(paths, at -> (at / pairs / carriers * pairs + at % pairs) * taps, 1);
    Side turns = Side.shared(channel.carriers().rotations(), at -> at / pairs % carriers * taps);
    steps.add(
        new Dots(
            lanes, new Sums(matrices, count * pairs, at -> at * slots), taps, gains, false, turns));
    if (slots == 2) {
      IntUnaryOperator partner = at -> 2 * ((at / receive ^ 1) * receive + at % receive) + 1;
      Side first = new Side(matrices, at -> 2 * at, 1);
      Side signs = Side.shared(new double[] {1, 0, -1, 0}, at -> at / receive % 2);
      steps.add(new Dots(lanes, new Sums(matrices, count * pairs, partner), 1, first, true, signs));
    }
  }

  void draw(FrameBatch frames, int firstLane) {
    normals.draw(frames, firstLane, OperatingPoint.Draw.FADING, channel.pathDeviation());
    paths.fill(0, paths.length(), 0);
    matrices.fill(0, matrices.length(), 0);
    steps.forEach(Dots::add);
  }
}
