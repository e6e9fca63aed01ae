package turbofix.internal.study;

import java.nio.charset.StandardCharsets;
import java.util.UUID;

/** Short names for long texts. They guard against accidents, not against forgery. */
public final class Digest {
  private Digest() {}

  public static String of(String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).toString();
  }
}
