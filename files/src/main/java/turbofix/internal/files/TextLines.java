package turbofix.internal.files;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Streams the lines of a file of any size, decoded as {@link TextFile} does and with plain symbols.
 * A line is a stretch of {@link #chars()}, which the next one may overwrite.
 */
public final class TextLines implements AutoCloseable {
  /** Characters in a line. */
  public static final int MAX_LINE = 1 << 23;

  /** The characters at the start of a file from which its form is judged. */
  static final int HEAD = 1 << 17;

  private final String name;
  private final Reader reader;
  private char[] chars;
  private int filled;
  private boolean ended;
  private int start;
  private int end;
  private int next;
  private long number;
  private boolean afterReturn;

  private TextLines(String name, Reader reader, char[] chars) {
    this.name = name;
    this.reader = reader;
    this.chars = chars;
  }

  public static TextLines of(String name, Reader reader) {
    TextLines lines = new TextLines(name, reader, new char[HEAD]);
    lines.fill();
    return lines;
  }

  /** Takes text whose first line has the given number. */
  public static TextLines of(String name, String text, int firstLine) {
    return of(name, text.toCharArray(), firstLine);
  }

  public static TextLines of(String name, char[] text, int firstLine) {
    TextLines lines = new TextLines(name, Reader.nullReader(), text);
    lines.filled = text.length;
    lines.ended = true;
    lines.number = firstLine - 1L;
    return lines;
  }

  /** The start of the text, with no field cut in two. Ask before reading a line. */
  public String head() {
    return head(HEAD);
  }

  /** The same, but as long as the longest line. */
  public String longHead() {
    while (!ended && filled < MAX_LINE) {
      fill();
    }
    return head(MAX_LINE);
  }

  /** Whether the start has more control characters than damage explains, or only strange ones. */
  public boolean looksBinary() {
    int controls = 0;
    int strange = 0;
    boolean hasDigit = false;
    for (int at = 0; at < filled; at++) {
      if (chars[at] == 0) {
        return true;
      }
      controls += TextFile.isControl(chars[at]) ? 1 : 0;
      strange += chars[at] > '~' && TextFile.plain(chars[at]) > '~' ? 1 : 0;
      char plain = TextFile.plain(chars[at]);
      hasDigit = hasDigit || (plain >= '0' && plain <= '9');
    }
    return 50 * controls > filled || (!hasDigit && 2 * strange > filled);
  }

  /** The whole text, if no line has been read and it has at most this many characters. */
  public char @Nullable [] whole(int most) {
    StringBuilder text = new StringBuilder();
    do {
      text.append(chars, 0, filled);
      next = filled;
      fill();
    } while (filled > 0 && text.length() <= most);
    if (text.length() > most) {
      return null;
    }
    char[] all = new char[text.length()];
    text.getChars(0, all.length, all, 0);
    return all;
  }

  private String head(int size) {
    String head = new String(chars, 0, Math.min(filled, size));
    if (!ended || filled > size) {
      int cut = Math.max(head.lastIndexOf('\n'), head.lastIndexOf('\r'));
      if (cut < size / 2) {
        cut = " \t;,".chars().map(head::lastIndexOf).max().orElse(cut);
      }
      head = head.substring(0, Math.max(cut, 0));
    }
    return TextFile.withPlainSymbols(TextFile.withPlainLineEnds(head));
  }

  /** Moves to the next line, if there is one. */
  public boolean next() {
    if (afterReturn) {
      if (next == filled && !ended) {
        fill();
      }
      next += next < filled && chars[next] == '\n' ? 1 : 0;
    }
    int at = lineEnd(next);
    while (at == filled && !ended) {
      int scanned = at - next;
      fill();
      at = lineEnd(scanned);
    }
    if (next == filled) {
      start = end;
      return false;
    }
    start = next;
    end = at;
    next = Math.min(at + 1, filled);
    afterReturn = at < filled && chars[at] == '\r';
    number++;
    return true;
  }

  private int lineEnd(int from) {
    char[] text = chars;
    int limit = filled;
    for (int at = from; at < limit; at++) {
      char symbol = text[at];
      if (symbol < ' ' || symbol > '~') {
        if (symbol == '\n' || TextFile.endsLine(symbol)) {
          return at;
        }
        if (symbol == 0) {
          throw TextFile.notText(name);
        }
        text[at] = symbol == '\t' ? symbol : TextFile.plain(symbol);
      }
    }
    return limit;
  }

  /** Moves the unread text to the front, and reads more behind it. */
  private void fill() {
    filled -= next;
    System.arraycopy(chars, next, chars, 0, filled);
    next = 0;
    if (filled > MAX_LINE) {
      throw new InputException(
          "%s:%s: a line may have at most %s characters; write one value a line"
              .formatted(name, number + 1, MAX_LINE));
    }
    if (filled == chars.length) {
      chars = Arrays.copyOf(chars, Math.min(2 * filled, MAX_LINE + 1));
    }
    try {
      while (filled < chars.length && !ended) {
        int count = reader.read(chars, filled, chars.length - filled);
        ended = count < 0;
        filled += Math.max(count, 0);
      }
    } catch (IOException e) {
      throw InputException.cannot("read", Path.of(name), e);
    }
  }

  public String name() {
    return name;
  }

  public char[] chars() {
    return chars;
  }

  public int start() {
    return start;
  }

  public int end() {
    return end;
  }

  /** The line's number, from 1. */
  public long number() {
    return number;
  }

  /** Whether the file stops within this line, as one does whose writer was killed. */
  public boolean isUnfinished() {
    return ended && end == filled;
  }

  public String text() {
    return new String(chars, start, end - start);
  }

  /** An error at this line. */
  public InputException fault(String message) {
    return new InputException(name + ":" + number + ": " + message);
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw InputException.cannot("read", Path.of(name), e);
    }
  }
}
