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
      return new Signal(
          spec.signal(),
          spec.format(),
          perStep,
          perStep == 0 ? spec.count() : perStep * steps,
          spec.order().replaceFirst("^frame, (then )?", ""));
    }
  }

  static BlockShape of(String name, Subject subject) {
    Ports ports = subject.ports();
    List<FileSpec> specs = FileSpec.ofBlock(ports, subject.signals(), signal -> false);
    return new BlockShape(
        name,
        signals(specs, FileSpec.Role.INPUT, ports.steps()),
        signals(specs, FileSpec.Role.OUTPUT, ports.steps() + ports.tail()),
        subject.fewestSteps(),
        ports.steps(),
        ports.users(),
        ports.hasTuser() ? List.of(ports.flag()) : List.of());
  }

  static BlockShape of(Design design, WholeReceiver receiver) {
    return new BlockShape(
        Vectors.RECEIVER,
        signals(FileSpec.receiverInputs(design), FileSpec.Role.INPUT, 1),
        signals(receiver.outputs(), FileSpec.Role.OUTPUT, 1),
        1,
        1,
        1,
        List.of());
  }

  private static List<Signal> signals(List<FileSpec> specs, FileSpec.Role role, int steps) {
    return specs.stream().filter(it -> it.role() == role).map(it -> Signal.of(it, steps)).toList();
  }
}
