package turbofix.internal.codegen.view;

import java.util.HashMap;
import java.util.Map;

/**
 * How a module below a block's top one is made.
 *
 * @param infix what the template's {@code $module} adds to the block's
 * @param variables what the template gets beside the block's own, or in their place
 */
public record Part(String template, String infix, Map<String, Object> variables) {
  public Part(String template, Map<String, Object> variables) {
    this(template, "", variables);
  }

  /** A module of another block, which stands within this one under a name. */
  public static Part within(String name, BlockView inner, String suffix) {
    Part part = inner.part(suffix).under(name);
    Map<String, Object> variables = new HashMap<>(Map.of("block", inner, "ports", inner.ports()));
    variables.putAll(part.variables);
    return new Part(part.template, part.infix, variables);
  }

  /** The same module, with a further name ahead of its own. */
  public Part under(String name) {
    return new Part(template, "_" + name + infix, variables);
  }
}
