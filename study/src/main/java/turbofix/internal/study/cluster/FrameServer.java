package turbofix.internal.study.cluster;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.DoubleStream;
import turbofix.internal.language.DesignFile;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.runner.Engine;
import turbofix.internal.study.counts.RangeSum;
import turbofix.internal.study.counts.Tape;
import turbofix.internal.study.workers.Engines;
import turbofix.internal.study.workers.FrameRange;

/** Runs a cluster's tasks on an executor, and keeps the last receivers' engines between them. */
public final class FrameServer {
  private static final Map<Key, Receiver> RECENT = new LinkedHashMap<>(1, 1, true);

  private FrameServer() {}

  /** Answers a request of {@link ClusterWorkers}. The Spark module finds this method by name. */
  public static byte[] serve(byte[] designText, byte[] message, BooleanSupplier cancelled) {
    if (!Wire.buildOf(message).equals(Build.id())) {
      return new Wire.Reply(Build.id(), 0, "", 0, new double[0]).bytes();
    }
    Wire.Request request = Wire.Request.of(message);
    FrameRange range = request.range();
    Receiver receiver = recent(request, designText);
    DoubleStream.Builder numbers = DoubleStream.builder();
    Tape tape = Tape.onto(numbers);
    RangeSum sum = new RangeSum(receiver.design);
    long start = System.nanoTime();
    receiver.engines.run(
        range,
        cancelled,
        request.summed() ? sum::add : batch -> batch.forEach(it -> Wire.transfer(it, tape)));
    double seconds = (System.nanoTime() - start) / 1e9;
    if (request.summed()) {
      sum.transfer(tape);
    }
    int batchSize = receiver.engines.batchSize(range.model());
    return new Wire.Reply(
            Build.id(), batchSize, receiver.fallback, seconds, numbers.build().toArray())
        .bytes();
  }

  private static synchronized Receiver recent(Wire.Request request, byte[] designText) {
    Key wanted = new Key(request.design(), request.range().model(), request.runFrames());
    Receiver receiver = RECENT.computeIfAbsent(wanted, key -> build(key, designText));
    if (RECENT.size() > Engines.KEPT_RECEIVERS) {
      RECENT.remove(RECENT.keySet().iterator().next());
    }
    return receiver;
  }

  private static Receiver build(Key key, byte[] designText) {
    String text = new String(designText, StandardCharsets.UTF_8);
    Design design = DesignFile.parse("design", text, List.of()).design();
    Engines engines = new Engines(model -> Engine.forRun(design, model, key.runFrames));
    String fallback = "";
    // A run of a few frames is plain by choice, which is no fallback.
    if (engines.batchSize(key.model) == 1 && Engine.of(design, key.model).batchSize() == 1) {
      fallback = Engine.describePath(design, key.model);
    }
    return new Receiver(design, engines, fallback);
  }

  private record Key(String design, Model model, double runFrames) {}

  private record Receiver(Design design, Engines engines, String fallback) {}
}
