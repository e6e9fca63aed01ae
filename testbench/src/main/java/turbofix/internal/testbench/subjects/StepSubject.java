package turbofix.internal.testbench.subjects;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import turbofix.internal.codegen.view.Field;
import turbofix.internal.codegen.view.Ports;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.detector.FloatDetector;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Detect;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.step.Frames;
import turbofix.internal.model.step.Patterns;
import turbofix.internal.model.step.StepBlock;
import turbofix.internal.model.step.Words;

/** Any block whose arithmetic is a step graph. */
record StepSubject(StepBlock block, Ports ports) implements Subject {
  /** A receiver may hold an input once for many steps, or give each step what a frame has once. */
  @Override
  public Map<String, int[]> inputsOf(Activation run, Function<Port, int[]> read) {
    Map<String, int[]> inputs = Subject.super.inputsOf(run, read);
    for (Field field : ports.inputs()) {
      int length = field.count() * (field.perFrame() ? 1 : ports.steps());
      inputs.computeIfPresent(
          field.name(),
          (name, values) ->
              IntStream.range(0, length).map(i -> values[i % values.length]).toArray());
    }
    return inputs;
  }

  @Override
  public boolean flagOf(Activation run, boolean first) {
    return run.flag();
  }

  @Override
  public Map<String, int[]> respond(Stimulus stimulus, Probe probe) {
    FrameInfo frame = stimulus.frame();
    return block.step(frame.flag()).run(stimulus.inputs(), frame.steps(), probe);
  }

  @Override
  public FloatBlock inFloat(Design design, double ebn0Db) {
    Detect run =
        design.netlist().detection().filter(it -> it.detector().equals(block)).orElse(null);
    if (run == null) {
      return (frame, inputs) -> block.step(frame.flag()).runFloat(inputs, frame.steps());
    }
    // CDMA's float detector takes the channel's samples and its truth, in place of u and P.
    FloatDetector detector = FloatDetector.of(run.type());
    return (frame, inputs) -> {
      double[] samples = Objects.requireNonNull(inputs.get("input"));
      double[] prior = Objects.requireNonNull(inputs.get("prior"));
      double[] llrs = new double[samples.length];
      detector.detect(design.trueChannel(ebn0Db), samples, prior, llrs);
      return Map.of("extrinsic", llrs);
    };
  }

  @Override
  public List<SignalSpec> signals() {
    return block.probedSignals();
  }

  @Override
  public boolean computes(SignalSpec signal, FrameInfo frame) {
    return block.step(frame.flag()).stores(signal.name());
  }

  @Override
  public List<Stimulus> corners(Patterns patterns) {
    return stimuli(block::corners, patterns);
  }

  @Override
  public boolean hasLongTables() {
    return block.tableWords().isPresent();
  }

  @Override
  public List<Stimulus> tableWords(Patterns patterns) {
    return stimuli(block.tableWords().orElseThrow(), patterns);
  }

  private List<Stimulus> stimuli(Function<Frames, List<Words>> source, Patterns patterns) {
    return source.apply(new Frames(patterns, block.step().graph().inputs(), ports.steps())).stream()
        .map(it -> new Stimulus(FrameInfo.corner(it.name(), it.steps(), 0, it.flag()), it.inputs()))
        .toList();
  }
}
