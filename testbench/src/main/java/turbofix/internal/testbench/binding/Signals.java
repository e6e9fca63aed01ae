package turbofix.internal.testbench.binding;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import turbofix.internal.codegen.view.BlockView;
import turbofix.internal.codegen.view.Field;
import turbofix.internal.codegen.view.Ports;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.language.Binding;
import turbofix.internal.language.Binding.Signal;

/** Holds the signals that a binding names against those that its block has. */
final class Signals {
  private final Binding binding;
  private final BlockView block;
  final PortMap map;
  final List<Lane> inputs = new ArrayList<>();
  final List<Lane> outputs = new ArrayList<>();

  /** The settings that the module has one value of. */
  final Map<String, Integer> fixed = new LinkedHashMap<>();

  /** The output word's fields that have ports, each wide enough for them. */
  final Ports.Word checked = new Ports.Word();

  Signals(Binding binding, BlockView block) {
    this.binding = binding;
    this.block = block;
    map = new PortMap(binding, block.standsAlone());
    List<Field> settings = settings();
    List<Field> all = Stream.concat(block.ports().inputs().stream(), settings.stream()).toList();
    for (Signal signal : binding.inputs()) {
      Field field = find(signal, binding.inputs(), all, "input");
      addInput(signal, field, settings.contains(field));
    }
    requireInputs();
    addOutputs();
  }

  /** As the adapter packs them: the frame's two lengths in 32 bits each, then {@code tuser}. */
  private List<Field> settings() {
    int steps = block.ports().steps();
    List<Field> fields = new ArrayList<>(List.of(length("steps", steps, 0)));
    if (!block.runsStages()) {
      fields.add(length("data_bits", steps - block.inputTail(), Integer.SIZE));
    }
    for (Field it : block.inputUser()) {
      fields.add(
          new Field(
              it.name(), it.format(), it.count(), it.offset() + 2 * Integer.SIZE, true, false));
    }
    return fields;
  }

  private static Field length(String name, int largest, int offset) {
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(largest);
    return new Field(name, Format.unsigned(bits, 0), 1, offset, true, false);
  }

  private static Field find(Signal signal, List<Signal> all, List<Field> fields, String what) {
    String name = signal.name().keyword();
    if (all.stream().filter(it -> it.name().keyword().equals(name)).count() > 1) {
      throw signal.name().error(name + " is in this list twice");
    }
    return fields.stream()
        .filter(it -> it.name().equals(name))
        .findFirst()
        .orElseThrow(() -> signal.name().unknown(what, fields.stream().map(Field::name).toList()));
  }

  private void addInput(Signal signal, Field field, boolean isSetting) {
    if (signal.fixed().isEmpty()) {
      inputs.addAll(map.addInput(signal, field, isSetting));
    } else if (isSetting && field.count() == 1 && field.offset() >= 2 * Integer.SIZE) {
      fixed.put(field.name(), signal.fixed().getAsInt());
    } else {
      throw signal.name().error(field.name() + " needs a port, and cannot be a number");
    }
  }

  private void requireInputs() {
    List<Field> needed = new ArrayList<>(block.ports().inputs());
    if (block.needsInputUser()) {
      needed.addAll(block.inputUser());
      needed.removeIf(it -> it.name().equals("user") && block.ports().users() == 1);
    }
    for (Field field : needed) {
      if (binding.inputs().stream().noneMatch(it -> it.name().keyword().equals(field.name()))) {
        boolean mayBeFixed = block.inputUser().contains(field) && field.count() == 1;
        throw binding
            .block()
            .error(
                "binding.inputs lacks %s; give its port%s"
                    .formatted(
                        field.name(), mayBeFixed ? ", or the one value that your module has" : ""));
      }
    }
  }

  private void addOutputs() {
    boolean isReceiver = block.runsStages();
    List<Field> words = block.ports().outputs();
    List<Field> all =
        isReceiver ? Stream.concat(words.stream(), block.outputUser().stream()).toList() : words;
    Map<Signal, Field> named = new LinkedHashMap<>();
    binding.outputs().forEach(it -> named.put(it, find(it, binding.outputs(), all, "output")));
    Map<Field, Field> widened = new LinkedHashMap<>();
    // The testbench takes them in the block's order, which is that of the dataflow.
    for (Field field : words) {
      named.forEach(
          (signal, it) -> {
            if (it.equals(field)) {
              checked.add(field.name(), map.widest(signal, field), field.count());
              widened.put(field, checked.fields().get(widened.size()));
            }
          });
    }
    if (widened.isEmpty()) {
      throw binding
          .module()
          .error(
              "this binding checks no output; name at least one of %s in binding.outputs"
                  .formatted(String.join(", ", words.stream().map(Field::name).toList())));
    }
    named.forEach(
        (signal, field) -> {
          if (signal.fixed().isPresent()) {
            throw signal.name().error(field.name() + " needs a port, and cannot be a number");
          }
          if (isReceiver && map.widest(signal, field).width() != field.width()) {
            throw signal
                .name()
                .error("a receiver's %s takes no wider port".formatted(field.name()));
          }
          outputs.addAll(
              map.addOutput(
                  signal, field, widened.getOrDefault(field, field), !words.contains(field)));
        });
  }
}
