package turbofix.internal.files.vcd;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.files.InputException;
import turbofix.internal.files.TextFile;
import turbofix.internal.files.TextLines;
import turbofix.internal.files.numbers.NumberOptions;
import turbofix.internal.files.numbers.Sampling;
import turbofix.internal.fixedpoint.Format;

/** Streams the words that a flip-flop would take from a waveform, in constant memory. */
public final class VcdReader {
  private static final Pattern SIGN =
      Pattern.compile(
          "(?im)^[ \\t]*\\$(?:date|version|timescale|scope|var|comment|enddefinitions)\\b");

  private static final int MAX_VALUE_BITS = Long.SIZE;

  /** The deepest buffer of a logic analyser has 131072 samples. */
  private static final int LONGEST_HOLD = 1 << 17;

  private final String file;
  private final Declarations declarations;
  private final Nets nets;
  private final Changes changes;
  private final boolean clocked;
  private final Net.Bit[] conditions;
  private final byte[] wantedLevels;
  private boolean handshakeUnknown;
  private boolean started;
  private long words;
  private long edges;
  private long edgesAtPowerUp;

  /** Whether lines, of which none has been read, are a VCD's. */
  public static boolean isVcd(TextLines lines) {
    String head = lines.head();
    return head.contains("$") && SIGN.matcher(head).find();
  }

  /** Reads the header. Takes every name that a {@link #tap} may ask for. */
  public VcdReader(TextLines lines, Sampling sampling, Collection<String> signals) {
    file = lines.name();
    Tokens tokens = new Tokens(lines);
    String clock = Objects.requireNonNullElse(sampling.clock(), Sampling.NO_CLOCK);
    List<String> names =
        Stream.of(List.of(clock), sampling.conditions(), signals)
            .flatMap(Collection::stream)
            .map(Sampling::signal)
            .toList();
    declarations = new Declarations(file, tokens, names);
    if (sampling.clock() == null && !declarations.likelyClock().isEmpty()) {
      throw new InputException(
          ("%s is a VCD; name its clock with --clock, such as %s, and its handshake with --valid and"
                  + " --ready. If each time unit is a sample, give --clock none")
              .formatted(file, TextFile.excerpt(declarations.likelyClock())));
    }
    nets = new Nets(file, declarations);
    clocked = !clock.equals(Sampling.NO_CLOCK);
    changes =
        new Changes(
            lines, tokens, nets, clocked ? oneBit(nets, clock) : null, Sampling.isInverted(clock));
    conditions = sampling.conditions().stream().map(it -> oneBit(nets, it)).toArray(Net.Bit[]::new);
    wantedLevels = new byte[conditions.length];
    for (int i = 0; i < conditions.length; i++) {
      wantedLevels[i] = (byte) (Sampling.isInverted(sampling.conditions().get(i)) ? 0 : 1);
    }
  }

  /** Whether the header declares one of the names that were given. */
  public boolean has(String name) {
    return declarations.has(name);
  }

  /** Watches signals that together hold a step of {@code count} values. Ask before any word. */
  public Tap tap(List<String> signals, NumberOptions options, @Nullable Format format, int count) {
    if (options.pack() != null) {
      throw new InputException(file + " is a VCD, whose buses are cut with --width, not --pack");
    }
    List<Net.Bit[]> lanes = new ArrayList<>();
    for (String signal : signals) {
      List<Net.Bit> all = nets.bits(signal);
      int values = signals.size() > 1 || nets.isInteger(signal) ? 1 : Math.max(count, 1);
      int width =
          Objects.requireNonNullElse(options.width(), valueBits(all.size(), format, values));
      if (width > MAX_VALUE_BITS || all.size() % width != 0) {
        throw nets.fault(
            signal,
            ("has %s bits, which are no whole number of values of %s bits (at most %s); give a"
                    + " slice such as [5:0], or --width")
                .formatted(all.size(), width, MAX_VALUE_BITS));
      }
      for (int low = 0; low < all.size(); low += width) {
        lanes.add(all.subList(low, low + width).toArray(Net.Bit[]::new));
      }
    }
    return new Tap(this, lanes, format != null && format.signed());
  }

  /** A bus holds one value or a step's values, and they may be wider than their format. */
  private static int valueBits(int bits, @Nullable Format format, int count) {
    boolean holdsStep = bits % count == 0 && (format == null || bits / count >= format.width());
    return holdsStep ? bits / count : bits;
  }

  private static Net.Bit oneBit(Nets nets, String name) {
    List<Net.Bit> bits = nets.bits(Sampling.signal(name));
    if (bits.size() != 1) {
      throw nets.fault(name, "has " + bits.size() + " bits; pick one, as with [0]");
    }
    return bits.get(0);
  }

  /** Moves to the next word, if there is one. */
  public boolean nextWord() {
    while (changes.nextEdge()) {
      edges++;
      boolean idle = false;
      handshakeUnknown = false;
      for (int i = 0; i < conditions.length; i++) {
        byte level = conditions[i].before();
        handshakeUnknown |= level == Net.UNKNOWN;
        idle |= level == 1 - wantedLevels[i];
      }
      started |= !handshakeUnknown;
      if (!idle && started) {
        if (changes.repeats() > LONGEST_HOLD) {
          throw new InputException(
              "%s: from time %s one word lasts over %s time units, so they are no samples; name the clock with --clock"
                  .formatted(file, time(), LONGEST_HOLD));
        }
        words++;
        return true;
      }
      edgesAtPowerUp += idle ? 0 : 1 + changes.repeats();
      changes.skipRepeats();
    }
    return false;
  }

  /** Counts the words so far. */
  long words() {
    return words;
  }

  public boolean isHandshakeUnknown() {
    return handshakeUnknown;
  }

  /** The time of the word's clock edge, in the file's unit. */
  public String time() {
    return declarations.time(changes.time());
  }

  /** What may have hidden a word so far, for the user to see. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>(nets.notes());
    if (!clocked) {
      notes.add("with no --clock, each time unit was taken for a sample");
    } else if (edges == 0) {
      notes.add("the clock has no edge");
    }
    if (edgesAtPowerUp > 0) {
      notes.add(
          "clock edges passed over at the start, while valid or ready was X: " + edgesAtPowerUp);
    }
    if (changes.firstOff() >= 0) {
      notes.add(
          "$dumpoff at "
              + declarations.time(changes.firstOff())
              + " hides any words until a $dumpon");
    }
    if (changes.isCutShort()) {
      notes.add("the file is cut short, after " + time());
    }
    return notes;
  }
}
