package turbofix.internal.files.vcd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.files.InputException;
import turbofix.internal.files.TextFile;

/** Turns the user's names into bits, and finds their nets again by code. */
final class Nets {
  private static final int BUCKETS = 1024;

  private final String file;
  private final Declarations declarations;
  private final Net[][] byCode = new Net[BUCKETS][0];
  private final List<Net> all = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  Nets(String file, Declarations declarations) {
    this.file = file;
    this.declarations = declarations;
  }

  /** Returns the bits of a name such as {@code dut.data} or {@code data[11:6]}, lowest first. */
  List<Net.Bit> bits(String name) {
    List<Variable> parts = declarations.find(name);
    Matcher slice = Variable.RANGE.matcher(name);
    boolean sliced = parts.isEmpty() && slice.find();
    parts = sliced ? declarations.find(name.substring(0, slice.start())) : parts;
    if (parts.isEmpty()) {
      throw declarations.missing(name);
    }
    NavigableMap<Integer, Net.Bit> bits = byIndex(name, parts);
    boolean ascending = isAscending(parts);
    int left = ascending ? bits.firstKey() : bits.lastKey();
    int right = ascending ? bits.lastKey() : bits.firstKey();
    String range = "[%s:%s]".formatted(left, right);
    if (!sliced && ascending && parts.stream().allMatch(it -> it.width() == 1)) {
      notes.add(
          "%s has its bits listed upwards, and was read as %s; for the other order, add [%s:%s]"
              .formatted(TextFile.excerpt(name), range, right, left));
    }
    if (sliced) {
      left = Integer.parseInt(slice.group(1));
      right = slice.group(2) == null ? left : Integer.parseInt(slice.group(2));
    }
    List<Net.Bit> chosen = new ArrayList<>();
    for (int offset = 0; offset <= Math.abs(left - right); offset++) {
      int index = left >= right ? right + offset : right - offset;
      Net.Bit bit = bits.get(index);
      if (bit == null) {
        throw fault(name, "has no bit %s; the file holds %s".formatted(index, range));
      }
      chosen.add(bit);
    }
    return chosen;
  }

  /** A part with several bits shows the direction. Single bits show it by their order. */
  private boolean isAscending(List<Variable> parts) {
    for (Variable part : parts) {
      if (part.width() > 1) {
        return part.left() < part.right();
      }
    }
    int[] indices = parts.stream().mapToInt(Variable::left).distinct().toArray();
    return declarations.listsTopBitFirst()
        && indices.length > 1
        && IntStream.range(1, indices.length).allMatch(i -> indices[i] > indices[i - 1]);
  }

  /** Whether the name is that of one number, such as a VHDL integer, and not of a bus. */
  boolean isInteger(String name) {
    return declarations.find(name).stream().anyMatch(it -> it.kind() == Variable.Kind.INTEGER);
  }

  List<String> notes() {
    return notes;
  }

  private NavigableMap<Integer, Net.Bit> byIndex(String name, List<Variable> parts) {
    if (parts.stream().distinct().mapToLong(Variable::width).sum() > Declarations.MAX_WIDTH) {
      throw fault(name, "has more than the limit of " + Declarations.MAX_WIDTH + " bits");
    }
    NavigableMap<Integer, Net.Bit> bits = new TreeMap<>();
    for (Variable part : parts.stream().distinct().toList()) {
      if (part.kind() == Variable.Kind.REAL) {
        throw fault(name, "is a real or a string; dump the bits of the word");
      }
      Net net = watch(name, part);
      for (int offset = 0; offset < part.width(); offset++) {
        if (bits.put(part.index(offset), new Net.Bit(net, offset)) != null) {
          throw fault(name, "is declared twice, as different signals");
        }
      }
    }
    return bits;
  }

  private Net watch(String name, Variable variable) {
    char[] code = variable.code().toCharArray();
    Net net = find(code, 0, code.length);
    if (net == null) {
      net = new Net(variable.code(), variable.width());
      int bucket = bucket(code, 0, code.length);
      byCode[bucket] = Arrays.copyOf(byCode[bucket], byCode[bucket].length + 1);
      byCode[bucket][byCode[bucket].length - 1] = net;
      all.add(net);
    } else if (net.width() != variable.width()) {
      throw fault(name, "shares its code with a signal of another width");
    }
    return net;
  }

  @Nullable Net find(char[] text, int from, int to) {
    for (Net net : byCode[bucket(text, from, to)]) {
      if (net.hasCode(text, from, to)) {
        return net;
      }
    }
    return null;
  }

  private static int bucket(char[] text, int from, int to) {
    int hash = 0;
    for (int at = from; at < to; at++) {
      hash = hash * 97 + text[at];
    }
    return hash & (BUCKETS - 1);
  }

  List<Net> all() {
    return all;
  }

  InputException fault(String name, String problem) {
    return new InputException(file + ": " + TextFile.excerpt(name) + " " + problem);
  }
}
