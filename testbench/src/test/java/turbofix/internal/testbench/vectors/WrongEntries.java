package turbofix.internal.testbench.vectors;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.fixedpoint.Sample;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.fixedpoint.Tamper;
import turbofix.internal.testbench.subjects.Stimulus;
import turbofix.internal.testbench.subjects.Subject;

/** Finds the errors of one LSB in a reciprocal's table that frames expose, by trying each alone. */
record WrongEntries(Subject subject, String signal) {
  record Fault(long mantissa, int error) {}

  Set<Fault> exposedBy(Stream<Stimulus> frames) {
    Set<Fault> exposed = new HashSet<>();
    frames.forEach(
        frame -> {
          Table intact = new Table(signal, new Fault(0, 0));
          Map<String, int[]> right = subject.respond(frame, intact);
          for (long mantissa : intact.read) {
            for (Fault fault : List.of(new Fault(mantissa, -1), new Fault(mantissa, 1))) {
              if (!exposed.contains(fault)
                  && differ(right, subject.respond(frame, new Table(signal, fault)))) {
                exposed.add(fault);
              }
            }
          }
        });
    return exposed;
  }

  private static boolean differ(Map<String, int[]> right, Map<String, int[]> wrong) {
    return right.keySet().stream().anyMatch(it -> !Arrays.equals(right.get(it), wrong.get(it)));
  }

  /** A table with one fault, which notes the addresses that are read. */
  private static final class Table implements Probe {
    private final Set<Long> read = new HashSet<>();
    private final String signal;
    private final Fault fault;
    private long address;

    Table(String signal, Fault fault) {
      this.signal = signal;
      this.fault = fault;
    }

    @Override
    public @Nullable Consumer<Sample> watch(SignalSpec any) {
      return null;
    }

    @Override
    public @Nullable Tamper tamper(SignalSpec spec) {
      if (spec.name().endsWith("mantissa")) {
        return (stored, raw, fraction) -> {
          address = stored;
          return stored;
        };
      }
      if (!spec.name().equals(signal)) {
        return null;
      }
      return (stored, entry, fraction) -> {
        read.add(address);
        return address == fault.mantissa
            ? spec.format().cast(entry + fault.error, fraction)
            : stored;
      };
    }
  }
}
