package turbofix.internal.codegen.view;

import java.util.Map;

/**
 * One of several modules that a block makes from one template.
 *
 * @param variables what the template gets beside the block's own
 */
public record Part(String template, Map<String, Object> variables) {}
