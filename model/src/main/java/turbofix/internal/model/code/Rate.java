package turbofix.internal.model.code;

/** A code rate by its name. Tails and whole periods can make the true one differ a little. */
public record Rate(int data, int sent) {
  /** Reads a name such as 2/3. */
  public static Rate of(String name) {
    int stroke = name.indexOf('/');
    return new Rate(
        Integer.parseInt(name.substring(0, stroke)), Integer.parseInt(name.substring(stroke + 1)));
  }

  public double value() {
    return (double) data / sent;
  }

  @Override
  public String toString() {
    return data + "/" + sent;
  }
}
