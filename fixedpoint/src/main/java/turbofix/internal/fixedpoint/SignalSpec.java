package turbofix.internal.fixedpoint;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A signal that a block reports to a {@link Probe}.
 *
 * @param meaning a few words for a table or a manifest
 * @param setting the design setting whose format stores it here; null where the format is derived,
 *     and for an input, which the block before has already stored
 * @param modular whether it wraps by design, so that its size says nothing about its width
 * @param odd whether it is negated in a block whose positive values favour bit 1
 * @param possible the {@link Event#bit} of each event that is not proved impossible
 */
public record SignalSpec(
    String name,
    String meaning,
    Role role,
    Format format,
    Layout layout,
    @Nullable String setting,
    boolean modular,
    boolean odd,
    int possible) {
  /** Where a signal lies in its block. */
  public enum Role {
    INPUT,
    INNER,
    OUTPUT
  }

  /** Returns an input, which may hold any code of its width and passes the overflow rule. */
  public static SignalSpec input(String name, String meaning, Format format, Layout layout) {
    int unusedCode = Event.ofOverflow(format, (double) (format.signed() ? -format.max() - 1 : 0));
    return new SignalSpec(
        name, meaning, Role.INPUT, format, layout, null, false, false, unusedCode);
  }

  /** Returns an inner signal that stores exactly, until the methods below say otherwise. */
  public static SignalSpec inner(String name, String meaning, Format format, Layout layout) {
    return new SignalSpec(name, meaning, Role.INNER, format, layout, null, false, false, 0);
  }

  /** Returns an output, likewise. */
  public static SignalSpec output(String name, String meaning, Format format, Layout layout) {
    return new SignalSpec(name, meaning, Role.OUTPUT, format, layout, null, false, false, 0);
  }

  public SignalSpec setBy(@Nullable String newSetting) {
    return new SignalSpec(name, meaning, role, format, layout, newSetting, modular, odd, possible);
  }

  /** Says that the signal changes sign with the LLRs. */
  public SignalSpec signedAsLlr() {
    return new SignalSpec(name, meaning, role, format, layout, setting, modular, true, possible);
  }

  /** Says that the signal wraps by design. */
  public SignalSpec modulo() {
    int events = possible | Event.WRAPPED.bit();
    return new SignalSpec(name, meaning, role, format, layout, setting, true, odd, events);
  }

  /** Says that the exact values lie between two real bounds, which may be infinite. */
  public SignalSpec within(double low, double high) {
    return allowing(Event.ofRealOverflow(format, low) | Event.ofRealOverflow(format, high));
  }

  /** The same, for exact values with this many fraction bits, which may then round from a tie. */
  public SignalSpec within(double low, double high, int exactFraction) {
    int ties = (high > 0 ? Event.POSITIVE_TIE.bit() : 0) | (low < 0 ? Event.NEGATIVE_TIE.bit() : 0);
    return within(low, high).allowing(exactFraction > format.fraction() ? ties : 0);
  }

  /** Rules out no overflow and no tie that the format's sign allows. */
  public SignalSpec unbounded() {
    double low = format.signed() ? Double.NEGATIVE_INFINITY : 0;
    return within(low, Double.POSITIVE_INFINITY, Integer.MAX_VALUE);
  }

  /** Says that the signal is a difference whose sign picks one of two values. */
  public SignalSpec compared() {
    return allowing(Event.COMPARE_TIE.bit());
  }

  /** Rules out every event whose {@link Event#bit} is not among these. */
  public SignalSpec only(int events) {
    return new SignalSpec(
        name, meaning, role, format, layout, setting, modular, odd, possible & events);
  }

  /** Finds a signal in a block's table. */
  public static SignalSpec named(List<SignalSpec> table, String name) {
    for (SignalSpec signal : table) {
      if (signal.name.equals(name)) {
        return signal;
      }
    }
    throw new IllegalArgumentException("the block declares no signal " + name);
  }

  private SignalSpec allowing(int events) {
    return new SignalSpec(
        name, meaning, role, format, layout, setting, modular, odd, possible | events);
  }

  /** False where no input can cause the event. True does not promise that one can. */
  /** What each of a step's values is. */
  public List<String> labels() {
    return layout.slots().stream().map(Layout.Slot::label).toList();
  }

  public boolean allows(Event event) {
    return (possible & event.bit()) != 0;
  }
}
