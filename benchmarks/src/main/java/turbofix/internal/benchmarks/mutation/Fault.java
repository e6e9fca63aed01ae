package turbofix.internal.benchmarks.mutation;

/**
 * One small change to one Verilog file: {@code replacement} in place of the characters from {@code
 * start} up to {@code end}.
 *
 * @param appendix lines that the module gains at its end
 */
record Fault(Kind kind, Source source, int start, int end, String replacement, String appendix) {
  Fault(Kind kind, Source source, int start, int end, String replacement) {
    this(kind, source, start, end, replacement, "");
  }

  enum Kind {
    OPERATOR,
    CONSTANT,
    WIDTH,
    SIGNEDNESS,
    COMPARISON,
    RESET,
    SATURATION,
    ROUNDING,
    HANDSHAKE
  }

  /** A module, and the text of its file. */
  record Source(String module, String text) {
    String file() {
      return module + ".v";
    }
  }

  String mutatedText() {
    return source.text().substring(0, start)
        + replacement
        + source.text().substring(end).replace("endmodule", appendix + "endmodule");
  }

  String place() {
    return source.file() + ":" + source.text().substring(0, start + 1).lines().count();
  }

  /** Its line, with the change written as {@code <<old => new>>}. */
  String change() {
    String text = source.text();
    String before = text.substring(text.lastIndexOf('\n', start) + 1, start);
    String after = text.substring(end).lines().findFirst().orElse("");
    return "%s<<%s => %s>>%s %s"
        .formatted(before, text.substring(start, end), replacement, after, appendix.strip())
        .strip();
  }
}
