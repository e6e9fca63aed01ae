package turbofix.internal.testbench.compare;

import java.util.List;
import turbofix.internal.files.TextLines;
import turbofix.internal.files.vcd.Tap;
import turbofix.internal.files.vcd.VcdReader;
import turbofix.internal.testbench.mismatch.Words;

/** The values that some signals of a waveform hold in its present word. */
record VcdWords(TextLines lines, VcdReader reader, Tap tap, List<String> signals) implements Words {
  @Override
  public boolean next() {
    return tap.next();
  }

  @Override
  public long value() {
    return tap.isUnknown() ? UNKNOWN : tap.value();
  }

  @Override
  public String place() {
    String doubt = reader.isHandshakeUnknown() ? ", where valid or ready is X" : "";
    return "%s:%s, time %s%s".formatted(lines.name(), lines.number(), reader.time(), doubt);
  }

  @Override
  public int width() {
    return tap.width();
  }

  @Override
  public String reading() {
    return "%s, %s as %s x %s bits"
        .formatted(lines.name(), String.join(", ", signals), tap.valuesInWord(), tap.width());
  }

  @Override
  public List<String> notes() {
    return reader.notes().stream().map(note -> lines.name() + ": " + note).toList();
  }
}
