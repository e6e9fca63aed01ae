package turbofix.internal.codegen.gateway;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import turbofix.internal.codegen.core.ReceiverView;
import turbofix.internal.codegen.view.BlockView;
import turbofix.internal.codegen.view.Field;
import turbofix.internal.model.receiver.EarlyStop;

/** A block's C function, with the fields of {@code tdata} and {@code tuser} as its arguments. */
public record GatewayBlock(String name, BlockView view) {
  /** A receiver's frame size, which the length of its inputs tells. */
  private static final String SIZE = "frame";

  /** A transmission's length. 0 is the design's own, which is the one that a gateway takes. */
  private static final String SYMBOLS = "symbols";

  public String className() {
    return Stream.of(name.split("_+"))
        .map(word -> word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1))
        .collect(Collectors.joining());
  }

  public List<GatewaySignal> inputs() {
    Stream<GatewaySignal> data =
        view.ports().inputs().stream().map(it -> array(it, false, it.name().equals("prior")));
    Stream<GatewaySignal> user =
        view.inputUser().stream()
            .filter(it -> !it.name().equals(SIZE) && !it.name().equals(SYMBOLS))
            .map(it -> view.inputArrays().contains(it) ? array(it, true, false) : setting(it));
    return Stream.concat(data, user).toList();
  }

  public List<GatewaySignal> outputs() {
    List<GatewaySignal> outputs = new ArrayList<>();
    view.ports().outputs().forEach(it -> outputs.add(array(it, false, false)));
    for (Field it : view.runsStages() ? view.outputUser() : List.<Field>of()) {
      boolean isCount = it.name().equals("stages_run");
      outputs.add(new GatewaySignal(it, true, isCount, it.format().max(), false, 0));
    }
    return outputs;
  }

  private static GatewaySignal array(Field field, boolean inTuser, boolean optional) {
    return new GatewaySignal(field, inTuser, false, field.format().max(), optional, 0);
  }

  private GatewaySignal setting(Field field) {
    long max = field.name().equals("user") ? view.ports().users() - 1 : field.format().max();
    boolean stops =
        view instanceof ReceiverView it
            && it.receiver().design().schedule().stop() != EarlyStop.NONE;
    boolean isSet = field.name().equals("first") || (field.name().equals("stop") && stops);
    return new GatewaySignal(field, true, true, max, true, isSet ? 1 : 0);
  }

  /** The frame sizes of a receiver that has several. */
  public List<Integer> sizes() {
    return view instanceof ReceiverView it ? it.receiver().sizes() : List.of();
  }

  public boolean remembers() {
    return view.call().remembers();
  }

  public boolean takesShortFrames() {
    return view.call().scalars().contains("steps");
  }

  /** The steps that a frame may have, in words. */
  public String lengths() {
    int steps = view.ports().steps();
    if (!sizes().isEmpty()) {
      return "the steps of one of LTE's sizes, up to " + steps;
    }
    if (view.standsAlone()) {
      return "one step or more";
    }
    return takesShortFrames()
        ? "up to %s steps%s".formatted(steps, view.wordByWord() ? "" : ", as its C header says")
        : steps + " steps";
  }

  /** Spells the arguments that follow the state, from the arrays {@code in} and {@code out}. */
  public List<String> arguments() {
    return Stream.of(
            view.call().scalars().stream().map(this::scalar),
            view.inputArrays().stream().map(it -> input(it.name())),
            IntStream.range(0, view.ports().outputs().size()).mapToObj(i -> "out[" + i + "]"))
        .flatMap(it -> it)
        .toList();
  }

  public String scalar(String scalar) {
    return switch (scalar) {
      case "steps" -> "steps";
      case SIZE -> name + "_size(steps)";
      case SYMBOLS -> "0";
      default -> "*" + input(scalar);
    };
  }

  private String input(String signal) {
    return "in[" + inputs().stream().map(GatewaySignal::name).toList().indexOf(signal) + "]";
  }
}
