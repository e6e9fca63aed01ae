package turbofix.internal.study.checkpoint;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import turbofix.internal.files.InputException;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.study.Digest;

/**
 * The counts after each step of a run, saved every few seconds. A study's course follows from its
 * counts alone, so a resumed one takes the same steps, and finds their outcomes here.
 */
public final class Checkpoint {
  private static final StoredJson FORMAT =
      new StoredJson("checkpoint", 1, "delete it to start the run afresh");
  private static final Duration INTERVAL = Duration.ofSeconds(2);

  /** On a slow disk it waits longer, so that saving takes at most this part of the time. */
  private static final int TIME_PART = 30;

  private final Path file;
  private final Map<String, String> run;

  /** What stands at its default now, and was unknown to the release that began the run. */
  private final Set<String> newer;

  private final Map<String, String> steps = new LinkedHashMap<>();
  private long due = System.nanoTime() + INTERVAL.toNanos();

  private Checkpoint(Path file, Map<String, String> run, Set<String> defaults) {
    this.file = file;
    this.run = run;
    newer = new HashSet<>(defaults);
    newer.removeAll(run.keySet());
  }

  /** Starts afresh, unless that would overwrite an unfinished run. */
  public static Checkpoint start(Path file, Conditions conditions) {
    if (Files.exists(file)) {
      throw new InputException(
          file + " holds an unfinished run; add --resume to go on with it, or delete that file");
    }
    return new Checkpoint(file, conditions.values(), conditions.defaults());
  }

  /** Reads the file, which must be from the same run. */
  public static Checkpoint resume(Path file, Conditions conditions) {
    JsonNode json = FORMAT.read(file);
    Checkpoint saved =
        new Checkpoint(file, StoredJson.strings(json.path("run")), conditions.defaults());
    saved.steps.putAll(StoredJson.strings(json.path("steps")));
    FORMAT.verify(file, json, saved.checksum());
    List<String> differences = conditions.changesSince(saved.run);
    if (!differences.isEmpty()) {
      throw new InputException(
          "%s is from another run: %s; repeat that run's command, or delete the file"
              .formatted(file, String.join("; ", differences)));
    }
    return saved;
  }

  private String checksum() {
    return Digest.of(run + "\n" + steps);
  }

  /** The conditions that the run began with, whichever release goes on with it. */
  public Map<String, String> conditions() {
    return Collections.unmodifiableMap(run);
  }

  /** A design's text as the release that began the run had it. Steps are named by this. */
  public String identify(LoadedDesign design) {
    return design.text(name -> !(newer.contains(name) && design.isDefault(name)));
  }

  synchronized Optional<String> outcome(String step) {
    return Optional.ofNullable(steps.get(step));
  }

  /** Notes a step's counts, whether or not the step is finished. */
  synchronized void note(String step, String counts) {
    steps.put(step, counts);
  }

  /** Each step's counts, by a name that stands for all that they depend on. */
  public synchronized Map<String, String> steps() {
    return new LinkedHashMap<>(steps);
  }

  /** Takes over another run's {@link #steps}, so that they need not run here. */
  public synchronized void adopt(Map<String, String> finished) {
    steps.putAll(finished);
  }

  synchronized boolean isDue() {
    return System.nanoTime() - due >= 0;
  }

  /** Writes the file, if any step has begun. */
  public synchronized void save() {
    long start = System.nanoTime();
    if (!steps.isEmpty()) {
      ObjectNode json = FORMAT.start();
      run.forEach(json.putObject("run")::put);
      steps.forEach(json.putObject("steps")::put);
      FORMAT.write(file, json, checksum());
    }
    long end = System.nanoTime();
    due = end + Math.max(INTERVAL.toNanos(), TIME_PART * (end - start));
  }

  /** For when the results are safely written. */
  public synchronized void discard() {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      throw InputException.cannot("remove", file, e);
    }
  }
}
