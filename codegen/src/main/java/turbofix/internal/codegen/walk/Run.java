package turbofix.internal.codegen.walk;

import java.util.Map;
import turbofix.internal.model.netlist.Port;

/**
 * One activation, as a core sees it. The maps go by the block's names for its signals.
 *
 * @param decided the outputs whose signs are the receiver's decisions
 */
public record Run(
    int instance, Map<String, Port> inputs, Map<String, Port> outputs, Map<String, Port> decided) {}
