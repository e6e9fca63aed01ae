package turbofix.internal.language;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import turbofix.internal.files.InputException;
import turbofix.internal.language.Syntax.Assignment;
import turbofix.internal.model.DesignException;

/** Gives settings their values on demand, and remembers which ones the design used. */
final class Resolver {
  private final String name;
  private final Layers layers;
  private final Map<Setting<?>, Object> values = new HashMap<>();
  private final Map<Setting<?>, String> used = new HashMap<>();
  private final Map<Setting<?>, Integer> overruledAt = new HashMap<>();
  private final Set<Setting<?>> setAside = new HashSet<>();
  private final Map<Setting<?>, Setting<?>> ruledOutBy = new HashMap<>();
  private final List<Setting<?>> pending = new ArrayList<>();

  /** Errors that no line is to blame for start with {@code name}, unless it is empty. */
  Resolver(String name, Layers layers) {
    this.name = name;
    this.layers = layers;
  }

  /** Returns a setting's value, and makes the setting part of the resolved design. */
  <T> T get(Setting<T> setting) {
    if (!used.containsKey(setting)) {
      used.put(setting, printed(setting));
    }
    return evaluate(setting);
  }

  /** The same, if it lies from {@code low} to {@code high}. */
  int get(Setting<Integer> setting, int low, int high) {
    return DesignException.requireRange(setting.name(), get(setting), low, high);
  }

  /** As {@link #get}, but the resolved design has the setting only if someone set it. */
  <T> T getIfSet(Setting<T> setting) {
    return isSet(setting) ? get(setting) : evaluate(setting);
  }

  /** Returns a setting's value, for use in another's. */
  <T> T evaluate(Setting<T> setting) {
    if (pending.contains(setting)) {
      throw cycle(setting);
    }
    if (!values.containsKey(setting)) {
      pending.add(setting);
      Expression written =
          assignment(setting).map(Assignment::value).orElseGet(() -> fallback(setting));
      values.put(setting, new Scope(this, setting).read(setting.type(), written));
      pending.remove(setting);
    }
    @SuppressWarnings("unchecked") // Each value was read by its setting's type.
    T value = (T) Objects.requireNonNull(values.get(setting));
    return value;
  }

  /** Puts an equivalent value into the resolved design, in place of what was written. */
  <T> void restate(Setting<T> setting, T value) {
    used.put(setting, setting.type().printer().apply(value));
  }

  /** Gives a setting its default, as if the layer of this level had asked for it. */
  void overrule(Setting<?> setting, int level) {
    overruledAt.put(setting, level);
    values.remove(setting);
  }

  /** Gives a setting its default, and tells the user, if a later layer sets the other. */
  void setAsideIfBefore(Setting<?> setting, Setting<?> other) {
    if (isSet(setting) && level(other) > level(setting)) {
      overrule(setting, level(other));
      setAside.add(setting);
    }
  }

  /** The same, if a later layer gives one of the kinds another value. */
  void setAsideIfChanged(Setting<?> setting, List<Setting<?>> kinds) {
    for (Setting<?> kind : kinds) {
      if (isSet(setting) && level(kind) > level(setting)) {
        Expression then =
            layers
                .findAt(kind, level(setting))
                .map(Assignment::value)
                .orElseGet(() -> fallback(kind));
        if (!then.keyword().equals(printed(kind))) {
          setAsideIfBefore(setting, kind);
        }
      }
    }
  }

  /** Takes back that a setting was read. */
  void forget(Setting<?> setting) {
    used.remove(setting);
    values.remove(setting);
  }

  /** Records that a setting of another block leaves this one with no effect. */
  void ruleOut(Setting<?> setting, Setting<?> governor) {
    ruledOutBy.put(setting, governor);
  }

  boolean isSet(Setting<?> setting) {
    return assignment(setting).isPresent();
  }

  /** Whether a used setting has the value that it would have if nobody set it. */
  <T> boolean isDefault(Setting<T> setting) {
    if (!isSet(setting)) {
      return printed(setting).equals(used.get(setting));
    }
    try {
      T usual = new Scope(this, setting).read(setting.type(), fallback(setting));
      return setting.type().printer().apply(usual).equals(used.get(setting));
    } catch (InputException | DesignException noDefault) {
      pending.clear();
      return false;
    }
  }

  /** Higher for a setting that is set later; -1 for one that is not set. */
  int level(Setting<?> setting) {
    return overruledAt.getOrDefault(setting, layers.level(setting));
  }

  /** The text of each setting that was used, in the order of declaration. */
  Map<String, String> used() {
    Map<String, String> ordered = new LinkedHashMap<>();
    for (Setting<?> setting : Settings.all()) {
      if (used.containsKey(setting)) {
        ordered.put(setting.name(), used.get(setting));
      }
    }
    return Collections.unmodifiableMap(ordered);
  }

  /**
   * Refuses a setting that has no effect, unless a later file or option took its effect away:
   * whoever changes an inherited receiver cannot delete the old one's settings. Returns those.
   */
  List<String> checkUnused() {
    List<String> ignored = new ArrayList<>();
    for (Setting<?> setting : Settings.all()) {
      if (setAside.contains(setting)) {
        ignored.add(setting.name());
      } else if (isSet(setting)
          && !values.containsKey(setting)
          && !setting.block().equals(BindingBlock.NAME)) {
        List<Setting<?>> governors = governors(setting);
        int level = level(setting);
        if (Stream.of(Settings.SYSTEM.kinds(), linkChoices(), governors)
            .flatMap(List::stream)
            .allMatch(governor -> level(governor) <= level)) {
          throw noEffect(setting, governors);
        }
        ignored.add(setting.name());
      }
    }
    return ignored;
  }

  /** Points a fault that the model found at the line that caused it. */
  InputException locate(DesignException fault) {
    String message = String.valueOf(fault.getMessage());
    return Settings.find(fault.setting())
        .flatMap(this::nearestAssignment)
        .map(assignment -> assignment.value().error(message))
        .orElseGet(() -> new InputException(name.isEmpty() ? message : name + ": " + message));
  }

  private <T> String printed(Setting<T> setting) {
    return setting.type().printer().apply(evaluate(setting));
  }

  Optional<Assignment> assignment(Setting<?> setting) {
    return overruledAt.containsKey(setting) ? Optional.empty() : layers.find(setting);
  }

  private Expression fallback(Setting<?> setting) {
    String text = setting.fallback().text().apply(this);
    return new Syntax(Source.ofOption("the default of " + setting.name(), text)).expression();
  }

  /** The setting itself; or the one that its default copies; or the latest in its block. */
  private Optional<Assignment> nearestAssignment(Setting<?> setting) {
    return assignment(setting)
        .or(() -> Settings.find(fallback(setting).text()).flatMap(this::nearestAssignment))
        .or(
            () ->
                Settings.in(setting.block()).stream()
                    .filter(it -> values.containsKey(it) && isSet(it))
                    .max(Comparator.comparing(this::level))
                    .flatMap(this::assignment));
  }

  /**
   * The settings in use that decide whether this one is; none if the kind of link alone decides.
   */
  private List<Setting<?>> governors(Setting<?> setting) {
    Setting<?> elsewhere = ruledOutBy.get(setting);
    if (elsewhere != null) {
      return List.of(elsewhere);
    }
    return Settings.in(setting.block()).stream()
        .filter(it -> setting.governors().contains(it.key()) && used.containsKey(it))
        .toList();
  }

  /** The settings in use that decide which blocks a design has. */
  private List<Setting<?>> linkChoices() {
    return Stream.concat(Settings.SYSTEM.kinds().stream(), Settings.CHANNEL.kinds().stream())
        .filter(used::containsKey)
        .toList();
  }

  private InputException noEffect(Setting<?> setting, List<Setting<?>> governors) {
    List<Setting<?>> causes =
        governors.isEmpty() ? linkChoices() : List.of(governors.get(governors.size() - 1));
    StringJoiner values = new StringJoiner(" and ");
    StringJoiner names = new StringJoiner(" or ");
    for (Setting<?> cause : causes) {
      String value = printed(cause);
      values.add(cause.name() + (value.startsWith("[") ? " set" : " = " + value));
      names.add(cause.name());
    }
    return layers
        .find(setting)
        .orElseThrow()
        .place()
        .error(
            "%s has no effect with %s; remove it, or change %s"
                .formatted(setting.name(), values, names));
  }

  private InputException cycle(Setting<?> setting) {
    List<Setting<?>> loop = pending.subList(pending.indexOf(setting), pending.size());
    String chain = loop.stream().map(it -> it.name() + " -> ").collect(Collectors.joining());
    Place place =
        loop.stream()
            .flatMap(it -> assignment(it).stream())
            .map(it -> it.value().place())
            .findFirst()
            .orElseThrow();
    return place.error(
        "%s depends on itself (%s%s); give one of these a plain value"
            .formatted(setting.name(), chain, setting.name()));
  }
}
