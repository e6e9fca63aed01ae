package turbofix.internal.codegen.view;

import java.util.List;
import java.util.Map;

/** A block's spec, with all else that its templates need worked out. */
public interface BlockView extends CoreBlock {
  /** The folder of its Verilog templates, and the name of its C templates. */
  String kind();

  /** Its module with this suffix. It is generated only if another instantiates it. */
  default Part part(String suffix) {
    return new Part("verilog/" + kind() + "/" + suffix + ".v", Map.of());
  }

  /** How {@link #latency} comes about, with the value of each symbol. */
  default String latencyFormula() {
    return latency() + " cycles for this design";
  }

  /** What ends an input frame, and what a frame's {@code tuser} must keep to, in sentences. */
  default String framing() {
    if (wordByWord()) {
      String start =
          standsAlone()
              ? "Each word stands alone, and "
              : "A word depends on all before it since the last `s_axis_tlast` or reset, and ";
      return start
          + (ports().hasTuser() ? "`tlast` and `tuser` pass" : "`tlast` passes")
          + " through.";
    }
    String ending =
        "`s_axis_tlast` ends a frame, and word " + ports().steps() + " does in any case.";
    return ports().hasTuser() ? ending + " " + Ports.TUSER_RULE : ending;
  }

  /** Whether the sign of an LLR matters to it, so that its files state the convention. */
  default boolean readsLlrs() {
    return true;
  }

  /** The fields of {@code s_axis_tuser}; none if there is no such port. */
  default List<Field> inputUser() {
    return ports().tuser();
  }

  /** The fields of {@code m_axis_tuser}. */
  default List<Field> outputUser() {
    return ports().tuser();
  }

  /** The signals that its C function takes as arrays. */
  default List<Field> inputArrays() {
    return ports().inputs();
  }

  /** The steps by which vectors list a full frame. */
  default int fullSteps() {
    return ports().steps();
  }

  default int fullOutputs() {
    return fullSteps() + ports().tail();
  }

  /** The input words of a frame that are a code's tail. */
  default int inputTail() {
    return 0;
  }

  /** Whether any module that stands in for it must be told the fields of {@link #inputUser}. */
  default boolean needsInputUser() {
    return true;
  }

  /** Whether it runs a schedule: it takes a whole frame, and gives its bits and the stages run. */
  default boolean runsStages() {
    return false;
  }

  /** The steps that it may work through while no word moves. */
  default long silentSteps() {
    return ports().steps();
  }

  default Call call() {
    List<String> scalars = ports().hasTuser() ? List.of(ports().flag(), "steps") : List.of("steps");
    return new Call(scalars, false, false, true);
  }

  /** For a decoder of this name: the encoder of its code, by the name that it gets. */
  default Map<String, BlockView> encoders(String name) {
    return Map.of();
  }

  /** The built-in template that serves for one of this kind's. */
  default String builtIn(String template) {
    return template;
  }

  /** Its C templates, without their {@code .h} and {@code .c}. */
  default String modelTemplate() {
    return "c/" + kind();
  }

  /** The folder of its {@code tb.v} and {@code test.c} templates. */
  default String testbenchFolder() {
    return "testbench/";
  }
}
