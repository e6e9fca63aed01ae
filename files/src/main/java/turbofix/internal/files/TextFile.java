package turbofix.internal.files;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Reads text as editors and spreadsheets save it. Every file that a user supplies comes in here, or
 * through {@link TextLines} if it may be too large to hold.
 */
public final class TextFile {
  private static final int EXCERPT = 60;
  private static final int MOST_LISTED = 12;
  private static final Pattern LINE_END = Pattern.compile("\r\n?|[\u0085\u2028\u2029]");
  private static final char BYTE_ORDER_MARK = '\uFEFF';
  private static final String MINUS_SIGNS = "\u2212\u2010\u2011\u2012\u2013\u2014\uFE63\uFF0D";
  private static final String QUOTES = "\u201C\u201D\u201E";

  /** Ctrl-Z ends old DOS files. */
  private static final String BLANKS = "\f\u000B\u001A";

  private TextFile() {}

  /** Returns a file's text, with no byte-order mark and with {@code \n} ending its lines. */
  public static String read(Path path, int maxMebibytes) {
    int limit = maxMebibytes << 20;
    try (InputStream in = Files.newInputStream(path)) {
      byte[] bytes = in.readNBytes(limit + 1);
      if (bytes.length > limit) {
        throw new InputException(path + " is larger than the limit of " + maxMebibytes + " MiB");
      }
      StringWriter decoded = new StringWriter(bytes.length);
      new DecodingReader(new ByteArrayInputStream(bytes)).transferTo(decoded);
      String text = decoded.toString();
      if (text.indexOf('\0') >= 0) {
        throw notText(path.toString());
      }
      return withPlainLineEnds(text);
    } catch (IOException e) {
      throw InputException.cannot("read", path, e);
    }
  }

  /** Streams a file's text, with no byte-order mark, to a parser that reads it all. */
  public static Reader open(Path path) throws IOException {
    InputStream in = Files.newInputStream(path);
    try {
      return new DecodingReader(in);
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  static InputException notText(String name) {
    return new InputException(name + " is not a text file; save it as plain text");
  }

  /** Returns a piece of a user's file that is short and safe enough for a message. */
  public static String excerpt(String text) {
    String start = text.length() > EXCERPT ? text.substring(0, EXCERPT) + "..." : text;
    return start.replace('\t', ' ').replaceAll("\\p{Cc}", "?");
  }

  /** Returns the first of some names from a user's file, fit for a message. */
  public static String listed(List<String> names) {
    return names.stream()
            .limit(MOST_LISTED)
            .map(TextFile::excerpt)
            .collect(Collectors.joining(", "))
        + (names.size() > MOST_LISTED ? ", ..." : "");
  }

  /** Whether no text has this character, though binary numbers often do. Logs have colour codes. */
  public static boolean isControl(int symbol) {
    return symbol < ' ' && "\t\n\r\u001B".indexOf(symbol) < 0 && BLANKS.indexOf(symbol) < 0;
  }

  /** Drops a byte-order mark, and ends every line with {@code \n}. */
  public static String withPlainLineEnds(String text) {
    int start = !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK ? 1 : 0;
    return LINE_END.matcher(text.substring(start)).replaceAll("\n");
  }

  /**
   * Replaces typeset minus signs, quotes, spaces and full-width forms with ASCII, one character for
   * one, so that a position means the same before and after.
   */
  public static String withPlainSymbols(String text) {
    char[] symbols = text.toCharArray();
    for (int i = 0; i < symbols.length; i++) {
      if (symbols[i] < ' ' || symbols[i] > '~') {
        symbols[i] = plain(symbols[i]);
      }
    }
    return new String(symbols);
  }

  static boolean endsLine(char symbol) {
    return "\n\r\u0085\u2028\u2029".indexOf(symbol) >= 0;
  }

  public static char plain(char symbol) {
    if (MINUS_SIGNS.indexOf(symbol) >= 0) {
      return '-';
    }
    if (QUOTES.indexOf(symbol) >= 0) {
      return '"';
    }
    if (symbol >= '\uFF01' && symbol <= '\uFF5E') {
      return (char) (symbol - '\uFF01' + '!');
    }
    boolean blank =
        Character.isSpaceChar(symbol)
            || Character.getType(symbol) == Character.FORMAT
            || BLANKS.indexOf(symbol) >= 0;
    return blank ? ' ' : symbol;
  }
}
