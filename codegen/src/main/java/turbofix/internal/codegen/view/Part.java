package turbofix.internal.codegen.view;

import java.util.Map;

/**
 * One of several modules that a block makes from one template.
 *
 * @param suffix what the file's name adds to the block's
 * @param variables what the template gets beside the block's own
 */
public record Part(String suffix, String template, Map<String, Object> variables) {}
