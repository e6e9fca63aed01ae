package turbofix.internal.testbench.binding;

import turbofix.internal.language.Binding;
import turbofix.internal.language.Binding.Role;

/** Refuses a binding from which no testbench could tell when words move. */
record Protocol(Binding binding) {
  void check(boolean isReceiver) {
    boolean fixed = binding.timing().latency().isPresent();
    boolean valid = binding.has(Role.OUT_VALID);
    Binding.Pin clock = binding.pins().get(Role.CLOCK);
    boolean isCombinational = binding.timing().latency().orElse(1) == 0 && !valid;
    require(
        clock == null ? isCombinational : !clock.activeLow(),
        "it needs a clock, whose rising edge counts, unless it has latency = 0 and no out_valid");
    require(
        fixed || valid,
        "nothing says when its outputs are valid; give binding.out_valid or binding.latency");
    require(
        !(fixed && binding.has(Role.OUT_READY)),
        "a module that waits for out_ready has no fixed latency; drop one of the two");
    require(
        binding.has(Role.RESET) || !valid,
        "with out_valid it needs a reset, since the testbench resets it in mid-frame");
    require(
        binding.has(Role.IN_VALID) || binding.has(Role.IN_FIRST) || !valid,
        "with out_valid it needs in_valid or in_first, to know when the input has ended");
    require(
        !(isReceiver && fixed),
        "a whole receiver has no fixed latency for each word; give out_valid instead");
    require(
        !isReceiver || binding.framing().givesTail(),
        "a whole receiver has no tail outputs to leave out; drop binding.out_tail");
  }

  private void require(boolean holds, String message) {
    if (!holds) {
      throw binding.module().error(message);
    }
  }
}
