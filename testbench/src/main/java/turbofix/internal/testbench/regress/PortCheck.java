package turbofix.internal.testbench.regress;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import turbofix.internal.language.Binding.Constant;
import turbofix.internal.language.Identifier;
import turbofix.internal.testbench.binding.BoundBlock;
import turbofix.internal.testbench.binding.Connection;
import turbofix.internal.testbench.regress.ModulePorts.Port;

/** Refuses a binding that differs from its module, where a simulator would only warn. */
public final class PortCheck {
  private PortCheck() {}

  /** Looks for a wrong module or parameter name in what a tool printed. */
  public static void names(BoundBlock bound, String log) {
    Identifier module = bound.module();
    if (mentions(
        log,
        "(Unknown module type: |Cannot find file containing module: '|ERROR: Module `\\\\(?=\\w+' referenced in module `\\\\\\w+_ports'))%s\\b",
        module)) {
      throw module.error("none of the sources declares a module " + module);
    }
    for (Constant parameter : bound.parameters()) {
      Identifier name = parameter.name();
      if (mentions(log, "parameter `?%s`? not found in `?\\w+_ports\\.dut`?\\.$", name)
          || mentions(log, "Parameter (pin )?not found: '%s'", name)
          || mentions(
              log, "(?i)top entity generic '%1$s'|parameter named '%1$s'|defparam `%1$s`", name)) {
        throw name.error("%s has no parameter %s that can be set".formatted(module, name));
      }
    }
  }

  private static boolean mentions(String log, String pattern, Identifier name) {
    return Pattern.compile(pattern.formatted(name), Pattern.MULTILINE).matcher(log).find();
  }

  public static void ports(BoundBlock bound, Map<String, Port> declared) {
    // A map of VHDL's names ignores their case, and so must its copy.
    Map<String, Port> unused =
        declared instanceof SortedMap<String, Port> it
            ? new TreeMap<>(it)
            : new LinkedHashMap<>(declared);
    for (Connection connection : bound.connections()) {
      Identifier name = connection.name();
      Port port = find(bound, declared, name, connection.isOutput());
      if (port.width() != 0 && port.width() != connection.width()) {
        String hint =
            connection.use().startsWith("binding.")
                ? ""
                : ". If each value has N bits on purpose, write " + name + "(N)";
        throw name.error(
            "port %s of %s has %s bits, and the binding gives it %s (%s)%s"
                .formatted(
                    name,
                    bound.module(),
                    port.width(),
                    connection.width(),
                    connection.use(),
                    hint));
      }
      unused.remove(name.text());
    }
    for (Constant tie : bound.ties()) {
      Port port = find(bound, declared, tie.name(), false);
      if (port.width() != 0 && new BigInteger(tie.value()).bitLength() > port.width()) {
        throw tie.name()
            .error(
                "%s does not fit the %s bits of port %s"
                    .formatted(tie.value(), port.width(), tie.name()));
      }
      unused.remove(tie.name().text());
    }
    unused.values().removeIf(port -> !port.direction().equals("input"));
    if (!unused.isEmpty()) {
      List<String> names = List.copyOf(unused.keySet());
      throw bound
          .module()
          .error(
              "nothing drives %s of %s; map each input, or tie it off, as in ties = [%s = 0]"
                  .formatted(String.join(", ", names), bound.module(), names.get(0)));
    }
  }

  private static Port find(
      BoundBlock bound, Map<String, Port> declared, Identifier name, boolean isOutput) {
    Port port = declared.get(name.text());
    if (port == null) {
      throw name.unknown("port", declared.keySet());
    }
    String wanted = isOutput ? "output" : "input";
    if (!port.direction().equals(wanted)) {
      throw name.error(
          "port %s of %s is an %s, and the binding uses it as an %s"
              .formatted(name, bound.module(), port.direction(), wanted));
    }
    if (port.width() == Port.NO_BITS) {
      throw name.error(
          "port %s of %s is no std_logic or vector of it, so it needs a wrapper"
              .formatted(name, bound.module()));
    }
    return port;
  }
}
