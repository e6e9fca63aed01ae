package turbofix.internal.testbench.samples;

import java.util.List;
import turbofix.internal.codegen.view.Ports;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Layout;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.testbench.signals.FileSpec;
import turbofix.internal.testbench.subjects.Subject;
import turbofix.internal.testbench.vectors.Vectors;
import turbofix.internal.testbench.vectors.WholeReceiver;

/**
 * What a block, or the whole receiver, takes and gives in a frame.
 *
 * @param flags the names of the bits that come with a frame
 */
public record BlockShape(
    String name,
    List<Signal> inputs,
    List<Signal> outputs,
    int fewestSteps,
    int steps,
    int users,
    List<String> flags) {

  /**
   * One input or output.
   *
   * @param perStep 0 if it comes once a frame
   * @param length its values in a full frame
   */
  public record Signal(String name, Format format, int perStep, int length, String order) {
    private static Signal of(FileSpec spec, int steps) {
      int perStep = spec.direction() == Layout.Order.ONCE ? 0 : spec.count();
      String order = spec.order().replaceFirst("^frame, (then )?", "");
      return new Signal(spec.signal(), spec.format(), perStep, spec.length(steps), order);
    }
  }

  static BlockShape of(String name, Subject subject) {
    Ports ports = subject.ports();

    return new BlockShape(
        name,
        signals(FileSpec.ofPorts(subject, FileSpec.Role.INPUT), ports.steps()),
        signals(FileSpec.ofPorts(subject, FileSpec.Role.OUTPUT), ports.steps() + ports.tail()),
        subject.fewestSteps(),
        ports.steps(),
        ports.users(),
        ports.hasTuser() ? List.of(ports.flag()) : List.of());
  }

  static BlockShape ofReceiver(Design design) {
    List<Signal> inputs = signals(FileSpec.receiverInputs(design), 1);
    List<Signal> outputs = signals(new WholeReceiver(design).outputs(), 1);
    return new BlockShape(Vectors.RECEIVER, inputs, outputs, 1, 1, 1, List.of());
  }

  private static List<Signal> signals(List<FileSpec> specs, int steps) {
    return specs.stream().map(it -> Signal.of(it, steps)).toList();
  }
}
