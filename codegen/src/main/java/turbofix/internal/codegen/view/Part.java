package turbofix.internal.codegen.view;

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
    Map<String, Object> variables = Map.of("block", inner, "ports", inner.ports());
    return new Part(inner.part(suffix).template, "_" + name, variables);
  }
}
