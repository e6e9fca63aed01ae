package turbofix.internal.model.adaptive;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import turbofix.internal.model.step.SignalTable;

/**
 * What the users' filters see in a step: two symbols' worth of chips, and then the symbols that are
 * fed back, by time and then by user. These are the <em>inputs</em>, and each user's filter has a
 * tap on every one but its own current symbol.
 *
 * @param chips in a symbol
 * @param parts 1 for real samples, and 2 for complex ones
 */
public record FilterTaps(int users, int chips, Feedback feedback, int parts) {
  /** The symbols that a filter cancels. */
  public enum Feedback {
    /** The other users' current symbols: K - 1 taps. */
    CURRENT,
    /** Also all previous ones: 2K - 1 taps. */
    PAST,
    /** Also all next ones: 3K - 1 taps. */
    ALL
  }

  int window() {
    return 2 * chips;
  }

  int symbols() {
    return (feedback.ordinal() + 1) * users;
  }

  /** How many of those symbols come before the current ones. */
  int earlier() {
    return feedback == Feedback.CURRENT ? 0 : users;
  }

  int inputs() {
    return window() + symbols();
  }

  /** The taps of one filter. */
  int length() {
    return inputs() - 1;
  }

  /** The input that is a user's current symbol. */
  int own(int user) {
    return window() + earlier() + user;
  }

  /** Of a value for each input, those on which a user has a tap. */
  <T> List<T> of(int user, List<T> all) {
    List<T> kept = new ArrayList<>(all);
    kept.remove(own(user));
    return kept;
  }

  List<String> inputNames() {
    List<String> names = new ArrayList<>(SignalTable.numbered("chip", window()));
    List<String> times = List.of("previous", "current", "next");
    for (int at = 0; at < symbols(); at++) {
      names.add("%s symbol %s".formatted(times.get((at + users - earlier()) / users), at % users));
    }
    return names;
  }

  List<String> userNames() {
    return SignalTable.numbered("user", users);
  }

  /** Labels each part of some values. */
  List<String> inParts(List<String> names) {
    return parts == 1 ? names : SignalTable.parts(names);
  }

  /** Labels the parts of some values of each user. */
  List<String> byUser(IntFunction<List<String>> names) {
    return inParts(
        IntStream.range(0, users)
            .boxed()
            .flatMap(user -> names.apply(user).stream().map(it -> "user " + user + ": " + it))
            .toList());
  }

  /** The positions that one call of a unit takes, where a real one would take so many. */
  int piece(int real) {
    return real / parts;
  }
}
