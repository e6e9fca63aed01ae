package turbofix.internal.model.longcode;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.Decibels;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.interleaver.InterleaverSpec;
import turbofix.internal.model.kl.Matrices;
import turbofix.internal.model.netlist.FloatRun;
import turbofix.internal.model.netlist.Pattern;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.StepRun;
import turbofix.internal.model.receiver.Assembly;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.FrontEnd;
import turbofix.internal.model.receiver.Gauge;
import turbofix.internal.model.receiver.Measure;
import turbofix.internal.model.receiver.Medium;
import turbofix.internal.model.receiver.SideInlets;
import turbofix.internal.model.receiver.UserLoops;
import turbofix.internal.model.step.SignalTable;

/** A {@link LongCode} link whose receiver finds the channels blindly, and equalises the chips. */
public record LongCodeMedium(ChipReceiver receiver, @Nullable InterleaverSpec interleaver)
    implements Medium {
  private static final String ESTIMATOR = "estimator";
  private static final String DESPREADING = "despreading";

  /** A frame's chips times the filter's taps. */
  private static final int MOST_VALUES = 1 << 23;

  private LongCode link() {
    return receiver.link();
  }

  private boolean isTold() {
    return receiver.identifier().method() == BlindIdentifier.Method.KNOWN;
  }

  @Override
  public int users() {
    return link().users();
  }

  @Override
  public List<String> stepBlocks() {
    return List.of(ChipFilter.BLOCK);
  }

  @Override
  public Map<String, String> floatParts() {
    return new TreeMap<>(
        Map.of(
            ESTIMATOR, "it inverts matrices and finds eigenvectors, once in a frame",
            DESPREADING, "it weighs the chips by the estimator's float results"));
  }

  @Override
  public Wired wire(Assembly assembly) {
    int symbols = (assembly.codeBits() + 1) / 2;
    int taps = receiver.length() * link().antennas();
    int chips = chips(receiver.pilots() + symbols, taps);
    ChipFilter filter = new ChipFilter(users(), taps, assembly.formats(ChipFilter.BLOCK));
    assembly.addSpec(filter.name(), filter);
    int fresh = 2 * link().antennas();
    SignalSpec sample = filter.signal("sample");
    Port samples =
        assembly.addInlet(
            filter.name() + ".sample",
            "an antenna's sample",
            sample.format(),
            sample.labels().subList(0, fresh),
            chips + receiver.length() - 1);
    Port scrambling =
        assembly.inlet(
            "scrambling",
            "+1 or -1",
            Format.signed(2, 0),
            SignalTable.numbered("user", users()),
            chips);
    int entries = link().spread() * link().antennas() * users();
    Port channel =
        isTold()
            ? assembly.inlet(
                "channel",
                "a true tap, by delay, antenna and user",
                SideInlets.WIDE,
                List.of("Re", "Im"),
                entries)
            : assembly.wiring().newValues("estimator.channel", SideInlets.WIDE, 2 * entries);
    Port weights = assembly.values(filter, "weight", link().period());
    Port trust =
        assembly.wiring().newValues("estimator.trust", SideInlets.WIDE, link().period() * users());
    Map<String, Port> inputs =
        new SideInlets(assembly).with(Map.of("sample", samples, "scrambling", scrambling));
    Map<String, Port> outputs = new HashMap<>(Map.of("weight", weights, "trust", trust));
    (isTold() ? inputs : outputs).put("channel", channel);
    if (!isTold()) {
      assembly.setGauge(new ChannelError(link(), channel));
    }
    Port equalized = assembly.values(filter, "chip", chips);
    UserLoops loops = UserLoops.wire(assembly, DESPREADING, interleaver, symbols, 2, false);
    Collections.addAll(
        assembly.prologue(),
        new FloatRun(ESTIMATOR, inputs, outputs, this::estimation),
        StepRun.of(
            filter,
            Map.of(
                "sample",
                samples.through(Pattern.windows(0, 2 * taps, fresh, chips)),
                "weight",
                weights),
            Map.of("chip", equalized)),
        new FloatRun(
            DESPREADING,
            Map.of("chip", equalized, "scrambling", scrambling, "trust", trust),
            Map.of("extrinsic", loops.outputs()),
            it ->
                () ->
                    receiver.despread(
                        it.apply("chip"),
                        it.apply("scrambling"),
                        it.apply("trust"),
                        it.apply("extrinsic"))));
    return new Wired(loops.sent(), loops.decoders(), null);
  }

  /** A frame's chips, if it has room for the estimate and is not too long. */
  private int chips(int symbols, int taps) {
    long chips = (long) symbols * link().gain();
    if (chips * taps * users() > MOST_VALUES) {
      throw new DesignException(
          "system.frame",
          "a frame of %s chips is too long for this equaliser; shorten it".formatted(chips));
    }
    int needed = receiver.identifier().span() * (link().antennas() * link().period() + 1);
    if (!isTold() && (receiver.record() > symbols || receiver.record() * link().gain() < needed)) {
      throw new DesignException(
          "long_code.record",
          "the statistics need at least %s symbols, and a frame has %s; long_code.record must lie between"
              .formatted(-Math.floorDiv(-needed, link().gain()), symbols));
    }
    return (int) chips;
  }

  private Runnable estimation(Function<String, double[]> ports) {
    double[] taps = ports.apply("channel");
    return () -> {
      if (!isTold()) {
        double[] found =
            receiver.estimate(
                    ports.apply("sample"), ports.apply("scrambling"), SideInlets.random(ports))
                .data;
        System.arraycopy(found, 0, taps, 0, taps.length);
      }
      ZMatrixRMaj channel = new ZMatrixRMaj(taps.length / 2 / users(), users(), true, taps);
      receiver.design(
          channel, SideInlets.noise(ports), ports.apply("weight"), ports.apply("trust"));
    };
  }

  private record ChannelError(LongCode link, Port estimate) implements Gauge {
    @Override
    public List<Measure> measures() {
      return List.of(
          Measure.mean(
                  "channel_error", "the squared error of a user's channel, over its energy", "")
              .aligned(
                  "The estimate is scored at its best complex factor, which second-order statistics cannot know."));
    }

    @Override
    public Reader watch(Frame frame) {
      ZMatrixRMaj truth = link.draw(frame.point(), frame.index());
      return values -> {
        ZMatrixRMaj guess =
            new ZMatrixRMaj(truth.numRows, truth.numCols, true, frame.values(estimate));
        values[0] = 0;
        for (int user = 0; user < link.users(); user++) {
          ZMatrixRMaj a = CommonOps_ZDRM.extract(guess, 0, truth.numRows, user, user + 1);
          ZMatrixRMaj b = CommonOps_ZDRM.extract(truth, 0, truth.numRows, user, user + 1);
          double both = Math.max(Double.MIN_NORMAL, Matrices.energy(a) * Matrices.energy(b));
          values[0] +=
              (1 - Matrices.energy(Matrices.times(Matrices.adjoint(a), b)) / both) / link.users();
        }
      };
    }
  }

  @Override
  public FrontEnd frontEnd(Design design, boolean bitTrue) {
    int known = 2 * receiver.pilots();
    double[] symbols = new double[known + design.netlist().sent().length / users()];
    return (point, frame, bits, inlets) -> {
      UniformRandomProvider random = point.stream(frame, OperatingPoint.Draw.TRAINING);
      Arrays.setAll(inlets[1], at -> random.nextBoolean() ? 1 : -1);
      ZMatrixRMaj channel = link().draw(point, frame);
      Arrays.fill(inlets[0], 0);
      for (int user : IntStream.range(0, users()).toArray()) {
        Arrays.setAll(
            symbols,
            at ->
                ChipReceiver.PART
                    * (at < known
                        ? 1
                        : 1 - 2 * bits[2 * ((at - known) / 2 * users() + user) + at % 2]));
        link().send(channel, user, receiver.spread(user, symbols, inlets[1]), inlets[0]);
      }
      double noise = link().gain() / (2 * design.rate() * Decibels.ratio(point.ebn0Db()));
      point
          .normal(frame, OperatingPoint.Draw.NOISE)
          .addTo(inlets[0], noise, design.quantizer().gain(bitTrue));
      if (isTold()) {
        System.arraycopy(channel.data, 0, inlets[2], 0, inlets[2].length);
      }
      SideInlets.fill(point, frame, noise, inlets);
    };
  }

  @Override
  public Optional<String> exitObstacle() {
    return Optional.of("its equaliser hears from no decoder");
  }

  @Override
  public Facts facts() {
    return new Facts(
        2,
        true,
        "Eb/N0 per data bit of the mean energy that one antenna receives from a user (without the pilots')",
        "N0 = %s / (2 rate Eb/N0) in each complex sample, for chips of unit power"
            .formatted(link().gain()),
        Optional.of(Facts.FADES));
  }
}
