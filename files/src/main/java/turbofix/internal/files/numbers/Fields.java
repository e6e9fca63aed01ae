package turbofix.internal.files.numbers;

import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import turbofix.internal.files.InputException;
import turbofix.internal.files.TextFile;
import turbofix.internal.files.TextLines;

/** Walks the fields of each line, past comments, quotes and separators. */
final class Fields {
  /** Characters in a field. */
  static final int MAX_LENGTH = 400;

  /** Stands for the delimiter of a table whose columns have only blanks between them. */
  static final char NO_DELIMITER = '\n';

  private static final int MOST_LISTED = 4096;
  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(?:N/A|NV|(?:DIV/0|VALUE|NUM|REF|NULL|WERT|ZAHL)!|NAME\\?)");

  private static final byte PLAIN = 0;
  private static final byte GAP = 1;
  private static final byte SEPARATOR = 2;
  private static final byte QUOTE = 3;
  private static final byte MARK = 4;
  private static final byte SLASH = 5;

  private final TextLines lines;
  private final byte[] kinds = new byte[128];
  private final char delimiter;
  private char[] chars;
  private int start;
  private int end;
  private int limit;
  private int cell;
  private boolean quoted;
  private long commentLine;
  private long commentLineAtStart;
  private int longest = MAX_LENGTH;
  private @Nullable Pattern whole;
  private char @Nullable [] standIn;

  /**
   * Splits at blanks and at {@code separators}. Each of {@code marks} is a field by itself, and
   * {@code delimiter} ends a table's cell.
   */
  Fields(TextLines lines, String separators, String marks, char delimiter) {
    this.lines = lines;
    this.delimiter = delimiter;
    chars = lines.chars();
    " \t".chars().forEach(symbol -> kinds[symbol] = GAP);
    separators.chars().forEach(symbol -> kinds[symbol] = SEPARATOR);
    marks.chars().forEach(symbol -> kinds[symbol] = MARK);
    kinds['"'] = QUOTE;
    kinds['/'] = SLASH;
  }

  /** Lets a field be as long as its line, as a string of bits may be. */
  void allowAnyLength() {
    longest = Integer.MAX_VALUE;
  }

  /** Makes one field of whatever matches, blanks and all. */
  void keepWhole(Pattern pattern) {
    whole = pattern;
  }

  boolean nextLine() {
    standIn = null;
    // The rest of a line may open or close a comment.
    boolean more = end < limit;
    while (more) {
      more = advance();
    }
    if (!lines.next()) {
      if (commentLine > 0) {
        throw new InputException(lines.name() + ":" + commentLine + ": this comment never ends");
      }
      return false;
    }
    chars = lines.chars();
    limit = lines.end();
    commentLineAtStart = commentLine;
    rewind();
    return true;
  }

  /** Goes back to before the line's first field. */
  void rewind() {
    start = lines.start();
    end = start;
    cell = delimiter == NO_DELIMITER ? -1 : 0;
    quoted = false;
    commentLine = commentLineAtStart;
  }

  /** Drops the line unread, whatever it holds. */
  void dropLine() {
    end = limit;
  }

  /** Moves to the line's next field, if there is one. */
  boolean next() {
    standIn = null;
    if (end == limit || !advance()) {
      return false;
    }
    if (end - start > longest) {
      String cure = text().matches("[01_]++") ? "; for a string of bits, give --pack bits" : "";
      throw fault("a number or name may have at most " + MAX_LENGTH + " characters" + cure);
    }
    return true;
  }

  /** Moves to the next field, on whichever line it is. */
  boolean nextInFile() {
    while (!next()) {
      if (!nextLine()) {
        return false;
      }
    }
    return true;
  }

  private boolean advance() {
    int at = end;
    while (at < limit) {
      char symbol = chars[at];
      byte kind = kind(symbol);
      if (commentLine > 0) {
        boolean closes = symbol == '*' && follows(at, '/');
        commentLine = closes ? 0 : commentLine;
        at += closes ? 2 : 1;
      } else if (kind == GAP || kind == SEPARATOR || kind == QUOTE) {
        quoted ^= kind == QUOTE;
        cell += symbol == delimiter && !quoted ? 1 : 0;
        at++;
      } else if (kind == SLASH && !quoted && follows(at, '*')) {
        commentLine = line();
        at += 2;
      } else if (!quoted && startsComment(at)) {
        break;
      } else {
        start = at;
        end = kind == MARK ? at + 1 : fieldEnd(whole == null ? at + 1 : matchEnd(whole, at));
        cell += delimiter == NO_DELIMITER ? 1 : 0;
        return true;
      }
    }
    end = limit;
    return false;
  }

  private int matchEnd(Pattern pattern, int from) {
    Matcher match = pattern.matcher(CharBuffer.wrap(chars, from, limit - from));
    return from + (match.lookingAt() ? match.end() : 1);
  }

  private int fieldEnd(int from) {
    for (int at = from; at < limit; at++) {
      byte kind = kind(chars[at]);
      if (kind != PLAIN) {
        boolean goesOn =
            kind == SLASH
                ? !follows(at, '/') && !follows(at, '*')
                : quoted && chars[at] == ',' && kind == SEPARATOR;
        if (!goesOn) {
          return at;
        }
      }
    }
    return limit;
  }

  private byte kind(char symbol) {
    return symbol < kinds.length ? kinds[symbol] : PLAIN;
  }

  private boolean follows(int at, char symbol) {
    return at + 1 < limit && chars[at + 1] == symbol;
  }

  private boolean startsComment(int at) {
    return switch (chars[at]) {
      case '%' -> true;
      case '/', '`' -> follows(at, chars[at]);
      case '-' -> follows(at, '-') && (at + 2 == limit || !Character.isDigit(chars[at + 2]));
      // A spreadsheet's #N/A stands where a value should be.
      case '#' ->
          !SPREADSHEET_ERROR.matcher(new String(chars, at, Math.min(8, limit - at))).lookingAt();
      default -> false;
    };
  }

  /** Lists the fields of a line that is not yet begun, up to a few thousand, and rewinds it. */
  List<String> rest() {
    List<String> fields = new ArrayList<>();
    while (fields.size() < MOST_LISTED && advance()) {
      fields.add(text());
    }
    rewind();
    return fields;
  }

  /** Lists the cells of a line that is not yet begun, as they are written, and rewinds it. */
  List<String> cells(int most) {
    List<String> cells = new ArrayList<>();
    int from = 0;
    int to = 0;
    for (int count = 0;
        count < 4 * most && next() && cells.size() < most && cell < 4 * most;
        count++) {
      // Among blanks, a name such as dut|data[5:0] is one cell.
      boolean goesOn =
          isDelimited()
              ? cell == cells.size() - 1
              : !cells.isEmpty()
                  && Character.isLetter(chars[from])
                  && new String(chars, to, start - to).matches("\\]?[\\[|]");
      pad(cells, isDelimited() ? Math.min(cell, most) : 0);
      from = goesOn ? from : start;
      to = end;
      boolean closes = goesOn && to < limit && chars[to] == ']';
      String text = new String(chars, from, Math.min(to - from + (closes ? 1 : 0), 4 * MAX_LENGTH));
      if (goesOn) {
        cells.set(cells.size() - 1, text);
      } else {
        cells.add(text);
      }
    }
    pad(cells, isDelimited() ? Math.min(cell + 1, most) : 0);
    rewind();
    return cells;
  }

  private static void pad(List<String> cells, int size) {
    cells.addAll(Collections.nCopies(Math.max(0, size - cells.size()), ""));
  }

  boolean isDelimited() {
    return delimiter != NO_DELIMITER;
  }

  boolean isTabbed() {
    return delimiter == '\t';
  }

  /** Whether the line is two quotes and nothing else. */
  boolean isEmptyQuote() {
    int from = lines.start();
    return limit - from == 2 && chars[from] == '"' && chars[from + 1] == '"';
  }

  /** Shows this text in place of the present field, until the next; null shows the field again. */
  void standIn(@Nullable String text) {
    standIn = text == null ? null : text.toCharArray();
  }

  /** Returns to a field of this line that was passed. */
  void select(int from, int to) {
    standIn = null;
    start = from;
    end = to;
  }

  char[] chars() {
    return standIn == null ? chars : standIn;
  }

  int start() {
    return standIn == null ? start : 0;
  }

  int end() {
    return standIn == null ? end : standIn.length;
  }

  /** The table column of the field, from 0; after the last field, that of the line's end. */
  int cell() {
    return cell;
  }

  /** The field's place in its line, from 0. */
  int column() {
    return start - lines.start();
  }

  long line() {
    return lines.number();
  }

  String lineText() {
    return lines.text();
  }

  String text() {
    return new String(chars(), start(), end() - start());
  }

  boolean is(String word) {
    return end - start == word.length() && text().equalsIgnoreCase(word);
  }

  String excerpt() {
    return TextFile.excerpt(text());
  }

  InputException fault(String message) {
    return fault(line(), message);
  }

  InputException fault(long line, String message) {
    return new InputException(lines.name() + ":" + line + ": " + message);
  }
}
