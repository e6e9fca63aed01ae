package turbofix.internal.study.shards;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import turbofix.internal.files.InputException;
import turbofix.internal.files.TextFile;

/**
 * One of the parts into which a run is split for a job scheduler.
 *
 * @param index from 1 to {@code count}
 */
public record Shard(int index, int count) {
  private static final int MOST = 100_000;
  private static final Pattern FORM = Pattern.compile("\\s*(\\d{1,9})\\s*/\\s*(\\d{1,9})\\s*");

  /** Reads {@code I/N}. */
  public static Shard parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      throw new InputException(
          "--shard takes I/N, such as 3/8, not '" + TextFile.excerpt(text) + "'");
    }
    Shard shard = new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
    if (shard.count < 1 || shard.count > MOST) {
      throw new InputException("--shard " + shard + ": N must be from 1 to " + MOST);
    }
    if (shard.index < 1 || shard.index > shard.count) {
      throw new InputException("--shard " + shard + ": shards count from 1 to " + shard.count);
    }
    return shard;
  }

  /** Whether this shard measures a point of a sweep. Points count from 0. */
  public boolean owns(int point) {
    return point % count == index - 1;
  }

  /** Where this shard's part of so many frames starts. */
  long firstFrame(long frames) {
    return frames / count * (index - 1) + Math.min(index - 1, frames % count);
  }

  /** Its part of so many frames. */
  long share(long frames) {
    return frames / count + (index <= frames % count ? 1 : 0);
  }

  /** The name of its own folder within the run's. */
  public String folder() {
    return "shard-" + index + "-of-" + count;
  }

  @Override
  public String toString() {
    return index + "/" + count;
  }
}
