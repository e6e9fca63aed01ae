package turbofix.internal.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;

/** Decodes UTF-8, UTF-16, UTF-32 or a Windows code page, whichever the bytes turn out to be. */
public final class DecodingReader extends Reader {
  private static final int BUFFER = 1 << 16;
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  private final InputStream in;
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).limit(0);
  private final CharBuffer chars = CharBuffer.allocate(BUFFER).limit(0);
  private final CharsetDecoder decoder;
  private boolean ended;

  public DecodingReader(InputStream in) throws IOException {
    this.in = in;
    fill();
    Charset charset = charset();
    decoder = charset.newDecoder();
    if (!charset.equals(StandardCharsets.UTF_8)) {
      decoder.onMalformedInput(CodingErrorAction.REPLACE);
    } else if (startsWith(0xEF, 0xBB, 0xBF)) {
      bytes.position(3);
    }
  }

  private Charset charset() {
    if (startsWith(0xFF, 0xFE, 0, 0) || startsWith(0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32");
    }
    if (startsWith(0xFF, 0xFE) || startsWith(0xFE, 0xFF)) {
      return StandardCharsets.UTF_16;
    }
    // Unmarked UTF-16 shows in the zero half of its first character, or of one after a minus.
    int size = bytes.limit();
    for (int at = 0; at < Math.min(size, 4) && size % 2 == 0; at += 2) {
      if ((bytes.get(at) == 0) != (bytes.get(at + 1) == 0)) {
        return bytes.get(at) == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
      }
    }
    return StandardCharsets.UTF_8;
  }

  private boolean startsWith(int... mark) {
    return bytes.limit() >= mark.length
        && IntStream.range(0, mark.length).allMatch(i -> bytes.get(i) == (byte) mark[i]);
  }

  private void fill() throws IOException {
    bytes.compact();
    int wanted = bytes.remaining();
    int count = in.readNBytes(bytes.array(), bytes.position(), wanted);
    ended = count < wanted;
    bytes.position(bytes.position() + count).flip();
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    while (!chars.hasRemaining()) {
      if (!ended) {
        fill();
      } else if (!bytes.hasRemaining()) {
        return -1;
      }
      chars.clear();
      while (decoder.decode(bytes, chars, ended).isError() && chars.hasRemaining()) {
        // Code pages agree on ASCII, so a wrong guess can spoil a comment but never a number.
        chars.put(new String(new byte[] {bytes.get()}, WINDOWS));
      }
      chars.flip();
    }
    int count = Math.min(length, chars.remaining());
    chars.get(target, offset, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
