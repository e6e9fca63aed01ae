package turbofix.internal.testbench.vectors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import turbofix.internal.codegen.view.Field;
import turbofix.internal.codegen.view.Ports;
import turbofix.internal.testbench.boundaries.Reach;
import turbofix.internal.testbench.subjects.FrameInfo;
import turbofix.internal.testbench.subjects.Stimulus;

/** Packs the words of a block's short frames into full ones. No word may affect another. */
record PackedWords(Ports ports, Corners earlier) {
  /** Where each matrix needs a frame of its own, the least useful ones are left out beyond this. */
  private static final int MOST_WORDS = 100_000;

  private record Word(int frame, int step) {}

  /** Returns the earlier frames, and then the full ones. */
  Corners added() {
    List<Stimulus> frames = new ArrayList<>(earlier.frames());
    int[] home = new int[frames.size()];
    Arrays.fill(home, -1);
    long room = Math.max(MOST_WORDS, ports.steps());
    for (List<Word> group : groups()) {
      for (int first = 0; first < group.size() && room > 0; first += ports.steps()) {
        List<Word> words = group.subList(first, Math.min(group.size(), first + ports.steps()));
        words.forEach(word -> home[word.frame] = frames.size());
        frames.add(pack(words));
        room -= ports.steps();
      }
    }
    return new Corners(frames, earlier.reach().plus(earlier.reach().renumbered(at -> home[at])));
  }

  /** The words that can share a frame, with those that show the most boundaries first. */
  private List<List<Word>> groups() {
    int[] uses = new int[earlier.frames().size()];
    for (Reach.Row row : earlier.reach().rows()) {
      row.best().ifPresent(it -> uses[it.frame()]++);
    }
    Map<String, List<Word>> groups = new LinkedHashMap<>();
    for (int at = 0; at < uses.length; at++) {
      Stimulus frame = earlier.frames().get(at);
      for (int step = 0; step < frame.frame().steps() % ports.steps(); step++) {
        groups.computeIfAbsent(shared(frame), it -> new ArrayList<>()).add(new Word(at, step));
      }
    }
    return groups.values().stream()
        .sorted(Comparator.comparing(it -> -it.stream().mapToInt(word -> uses[word.frame]).sum()))
        .toList();
  }

  private String shared(Stimulus frame) {
    StringBuilder text = new StringBuilder(frame.frame().user() + " " + frame.frame().flag());
    for (Field field : ports.inputs()) {
      text.append(field.perFrame() ? Arrays.toString(frame.input(field.name())) : "");
    }
    return text.toString();
  }

  /** Too few words are repeated. */
  private Stimulus pack(List<Word> words) {
    Stimulus first = earlier.frames().get(words.get(0).frame);
    Map<String, int[]> inputs = new HashMap<>(first.inputs());
    for (Field field : ports.inputs()) {
      if (!field.perFrame()) {
        int count = field.count();
        int[] values = new int[ports.steps() * count];
        for (int step = 0; step < ports.steps(); step++) {
          Word word = words.get(step % words.size());
          int[] from = earlier.frames().get(word.frame).input(field.name());
          System.arraycopy(from, word.step * count, values, step * count, count);
        }
        inputs.put(field.name(), values);
      }
    }
    FrameInfo like = first.frame();
    String name = "the words of short frames, in a full one";
    return new Stimulus(FrameInfo.corner(name, ports.steps(), like.user(), like.flag()), inputs);
  }
}
