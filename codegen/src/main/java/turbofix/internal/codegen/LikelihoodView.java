package turbofix.internal.codegen;

import java.util.ArrayList;
import java.util.List;
import turbofix.internal.model.netlist.WeighSymbols;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.wnra.LikelihoodSpec;

/** The block that gives a code symbol's log-likelihoods, at one symbol per clock. */
public record LikelihoodView(LikelihoodSpec spec, int steps) implements BlockView {
  /**
   * The real part of one input value, as it enters each element's sum.
   *
   * @param index its place among its field's values
   * @param shift the left shift that brings it to the sum's binary point
   * @param antennas a mask of those whose symbols multiply it
   */
  public record Addend(String name, Field field, int index, int shift, int antennas) {
    /** u counts for an element, and P against it. */
    public boolean addsTo(int element) {
      boolean positive = Integer.bitCount(element & antennas) % 2 == 0;
      return positive == (Integer.bitCount(antennas) == 1);
    }
  }

  static LikelihoodView of(Design design, LikelihoodSpec spec) {
    int values =
        design.netlist().activations().stream()
            .filter(WeighSymbols.class::isInstance)
            .mapToInt(run -> ((WeighSymbols) run).llr().addresses().length)
            .findFirst()
            .orElseThrow();
    return new LikelihoodView(spec, values / spec.field().size());
  }

  @Override
  public String kind() {
    return "likelihood";
  }

  @Override
  public Ports ports() {
    int antennas = spec.field().bits();
    return new Ports(
        new Ports.Word()
            .addEven("statistic", spec.statistic(), 2 * antennas)
            .addEven("precision", spec.precision(), antennas * antennas)
            .fields(),
        new Ports.Word().addEven("llr", spec.llr(), spec.field().size()).fields(),
        steps,
        1,
        "");
  }

  @Override
  public List<String> parts() {
    return List.of();
  }

  @Override
  public List<String> commonParts() {
    return List.of("delay", "skid");
  }

  @Override
  public boolean wordByWord() {
    return true;
  }

  public int stages() {
    return 2;
  }

  @Override
  public int latency() {
    return stages() + 1;
  }

  @Override
  public String latencyFormula() {
    return "the sums, their rounding, and the output register";
  }

  /** Each antenna's u, then P above its diagonal by rows. */
  public List<Addend> addends() {
    int antennas = spec.field().bits();
    List<Addend> addends = new ArrayList<>();
    for (int a = 0; a < antennas; a++) {
      addends.add(addend("u_" + a, "statistic", 2 * a, 1 << a));
    }
    int entry = 0;
    for (int a = 0; a < antennas; a++) {
      entry++;
      for (int b = a + 1; b < antennas; b++) {
        addends.add(addend("p_" + a + "_" + b, "precision", entry, 1 << a | 1 << b));
        entry += 2;
      }
    }
    return addends;
  }

  private Addend addend(String name, String signal, int index, int antennas) {
    Field field = ports().field(signal);
    return new Addend(name, field, index, spec.sumFraction() - field.format().fraction(), antennas);
  }

  /** Whether a value counts. The diagonal and the imaginary parts do not. */
  public boolean reads(Field field, int index) {
    return addends().stream().anyMatch(it -> it.field().equals(field) && it.index() == index);
  }

  /** Doubles each sum, by reading it with one fraction bit less. */
  public Normalizer normalizer() {
    List<Addend> addends = addends();
    int widest = addends.stream().mapToInt(it -> it.field().width() + it.shift()).max().orElse(0);
    return new Normalizer(
        spec.field().size(),
        widest + Bits.toIndex(addends.size() + 1L),
        spec.sumFraction() - 1,
        spec.llr());
  }
}
