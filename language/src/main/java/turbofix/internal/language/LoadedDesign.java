package turbofix.internal.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import turbofix.internal.model.code.Encoder;
import turbofix.internal.model.code.Puncturing;
import turbofix.internal.model.modulation.DemapperSpec;
import turbofix.internal.model.receiver.Design;

/** A checked design, with the settings that it was built from. */
public final class LoadedDesign {
  private final String name;
  private final Design design;
  private final Map<String, String> settings;
  private final Resolver resolver;
  private final List<String> ignored;

  LoadedDesign(String name, Design design, Resolver resolver) {
    this.name = name;
    this.design = design;
    this.resolver = resolver;
    ignored = List.copyOf(resolver.checkUnused());
    settings = resolver.used();
  }

  /** The file's name, without its folder and {@code .tfx}. It may hold any character. */
  public String name() {
    return name;
  }

  public Design design() {
    return design;
  }

  /** Every {@code block.key} that this receiver uses, with its value as a file would give it. */
  public Map<String, String> settings() {
    return settings;
  }

  /** Whether one of the {@link #settings} stands at its default, written out or not. */
  public synchronized boolean isDefault(String setting) {
    return resolver.isDefault(Settings.find(setting).orElseThrow());
  }

  private synchronized boolean isSet(String setting) {
    return resolver.isSet(Settings.find(setting).orElseThrow());
  }

  /** Inherited settings that a later file or override left with no effect. */
  public List<String> ignored() {
    return ignored;
  }

  /**
   * Says which settings have no effect here, of those that differ from their default or that these
   * overrides name.
   */
  public List<String> idleNotes(List<String> overrides) {
    Set<String> named =
        overrides.stream()
            .map(text -> text.split("=", 2)[0].strip().toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet());
    return IdleSettings.notes(design, settings, named, name -> !isDefault(name) && isSet(name));
  }

  /** Read only when asked for, so that a fault in it stops no command that has no use for it. */
  public synchronized Optional<Binding> binding() {
    return Settings.BINDING.read(resolver);
  }

  synchronized boolean isStandard() {
    return Settings.SYSTEM.code(resolver).isStandard();
  }

  /**
   * For a standard's receiver of symbols from one antenna: the same from its demapper's output on,
   * which takes LLRs in the order in which their bits were sent.
   */
  public synchronized Optional<LoadedDesign> behindDemapper() {
    if (!isStandard()
        || Settings.SYSTEM.medium(resolver) != Receiver.Medium.SINGLE
        || !design.netlist().takesSymbols()
        || design.order().contains(DemapperSpec.BLOCK)) {
      return Optional.empty();
    }
    List<String> overrides =
        new ArrayList<>(
            List.of("channel.modulation=bpsk", "channel.type=awgn", "system.input=filtered"));
    overrides.addAll(Settings.TRANSPORT.kept(resolver, design));
    return Optional.of(DesignFile.parse(name + ".tfx", text(), overrides));
  }

  /** The code bits that puncturing drops from each user's frame. */
  synchronized int puncturedBits() {
    List<Encoder> encoders = design.netlist().encoders();
    if (encoders.isEmpty()) {
      return 0;
    }
    int last = dropped(Settings.PUNCTURE.pattern, encoders.get(encoders.size() - 1));
    return last + dropped(Settings.PUNCTURE.outer, encoders.get(0));
  }

  private int dropped(Setting<Puncturing> setting, Encoder encoder) {
    return settings.containsKey(setting.name())
        ? resolver.get(setting).dropped(encoder.dataBits())
        : 0;
  }

  /** A design file that gives this design, and needs no other file. */
  public String text() {
    return text(name -> true);
  }

  /** The same, with some of its settings alone. */
  public String text(Predicate<String> kept) {
    StringBuilder text = new StringBuilder("version " + Tokens.VERSION + "\n");
    Settings.byBlock(name -> settings.containsKey(name) && kept.test(name))
        .forEach((block, used) -> text.append(block(block, used)));
    return text.toString();
  }

  private String block(String block, List<Setting<?>> used) {
    int width = used.stream().mapToInt(it -> it.key().length()).max().orElseThrow();
    StringBuilder text = new StringBuilder("\n" + block + " {\n");
    for (Setting<?> setting : used) {
      text.append("  ").append(setting.key()).append(" ".repeat(width - setting.key().length()));
      text.append(" = ").append(settings.get(setting.name())).append('\n');
    }
    return text.append("}\n").toString();
  }
}
