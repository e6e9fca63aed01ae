package turbofix.internal.testbench.signals;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import turbofix.internal.codegen.view.Field;
import turbofix.internal.codegen.view.Ports;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Layout;
import turbofix.internal.fixedpoint.Layout.Order;
import turbofix.internal.fixedpoint.Layout.Slot;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.detector.DetectorSpec;
import turbofix.internal.model.netlist.Detect;
import turbofix.internal.model.netlist.Inlet;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.testbench.subjects.Subject;

/**
 * What one signal's file holds.
 *
 * @param count values in a step, or in a frame if they come {@link Order#ONCE}
 * @param slots what each of those is; empty where {@code order} says all there is to say
 * @param order the nesting of its values, in words
 * @param odd whether it is negated where positive values favour bit 1
 */
public record FileSpec(
    String signal,
    Role role,
    Format format,
    int count,
    Order direction,
    List<Slot> slots,
    String order,
    boolean odd) {
  private static final String TRIANGLE = "frame, upper triangle by rows";

  /** What a file is to the block that it belongs to, in the order of dataflow. */
  public enum Role {
    SENT,
    INPUT,
    TRACE,
    OUTPUT
  }

  /** Its values in a frame of so many steps. */
  public int length(int steps) {
    return direction == Order.ONCE ? count : count * steps;
  }

  /** A block's ports and the chosen inner signals, in the order of its dataflow. */
  public static List<FileSpec> ofBlock(
      Ports ports, List<SignalSpec> declared, Predicate<SignalSpec> traced) {
    List<String> names = declared.stream().map(SignalSpec::name).toList();
    List<FileSpec> files = new ArrayList<>();
    for (Field field : ports.fields()) {
      int at = names.indexOf(field.name());
      Layout layout = at < 0 ? Layout.UNTRACED : declared.get(at).layout();
      String order = field.perFrame() ? TRIANGLE : "frame, step, value";
      files.add(ofPort(ports, field, layout.slots(), order));
    }
    declared.stream().filter(traced).map(FileSpec::ofTrace).forEach(files::add);
    files.sort(Comparator.comparing(FileSpec::role).thenComparing(it -> names.indexOf(it.signal)));
    return files;
  }

  /** A block's inputs, or its outputs. */
  public static List<FileSpec> ofPorts(Subject subject, Role role) {
    return ofBlock(subject.ports(), subject.signals(), signal -> false).stream()
        .filter(it -> it.role() == role)
        .toList();
  }

  /**
   * The files of a whole receiver, whose steps hold a value for each user, or values about symbols.
   */
  public static List<FileSpec> ofReceiver(Ports ports, boolean takesSymbols) {
    List<FileSpec> files = new ArrayList<>();
    for (Field field : ports.fields()) {
      String each = takesSymbols && ports.inputs().contains(field) ? "value" : "user";
      if (field.perFrame()) {
        files.add(ofPort(ports, field, List.of(), field.count() > 1 ? TRIANGLE : "frame"));
      } else {
        List<Slot> slots = Layout.numbered(Order.FORWARD, each, field.count()).slots();
        files.add(ofPort(ports, field, slots, "frame, step, " + each));
      }
    }
    return files;
  }

  private static FileSpec ofPort(Ports ports, Field field, List<Slot> slots, String order) {
    return new FileSpec(
        field.name(),
        ports.inputs().contains(field) ? Role.INPUT : Role.OUTPUT,
        field.format(),
        field.count(),
        field.perFrame() ? Order.ONCE : Order.FORWARD,
        slots,
        order,
        field.odd());
  }

  private static FileSpec ofTrace(SignalSpec signal) {
    List<Slot> slots = signal.layout().slots();
    Order direction = signal.layout().order();
    return new FileSpec(
        signal.name(),
        Role.TRACE,
        signal.format(),
        slots.size(),
        direction,
        slots,
        direction == Order.ONCE ? "frame, value" : "frame, step, value",
        signal.odd());
  }

  /** What a channel frame brings to the receiver. */
  public static List<FileSpec> receiverInputs(Design design) {
    if (design.netlist().takesSymbols()) {
      return design.netlist().inlets().stream().map(FileSpec::ofInlet).toList();
    }
    Port input = design.netlist().input();
    int samples = input.addresses().length;
    List<FileSpec> files = new ArrayList<>();
    files.add(
        perFrame("input", Role.INPUT, input.format(), samples, "frame, symbol step, user", true));
    for (DetectorSpec it : design.netlist().detection().map(Detect::spec).stream().toList()) {
      files.add(perFrame("matrix", Role.INPUT, it.matrix(), it.matrixEntries(), TRIANGLE, false));
    }
    return files;
  }

  private static FileSpec ofInlet(Inlet inlet) {
    Port port = inlet.port();
    String order =
        "frame, then %s values at a time of %s".formatted(inlet.labels().size(), inlet.meaning());
    return perFrame(inlet.name(), Role.INPUT, port.format(), port.addresses().length, order, false);
  }

  /** Returns a file with a value for each bit of each user's frame. */
  public static FileSpec ofFrameBits(Design design, String signal, Role role, Format format) {
    int bits = design.users() * design.link().scheme().frame();
    return perFrame(signal, role, format, bits, "frame, user, bit", format.signed());
  }

  /** Returns a file with {@code count} values for each frame, which have no names. */
  public static FileSpec perFrame(
      String signal, Role role, Format format, int count, String order, boolean odd) {
    return new FileSpec(signal, role, format, count, Order.ONCE, List.of(), order, odd);
  }
}
