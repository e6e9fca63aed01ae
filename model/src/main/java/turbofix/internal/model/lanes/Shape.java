package turbofix.internal.model.lanes;

/** One class of vector. */
record Shape(LaneType type, int lanes) {
  static final String PACKAGE = "jdk/incubator/vector/";

  /** The Vector API's public class for its type. */
  String owner() {
    return PACKAGE + type.title + "Vector";
  }

  String descriptor() {
    return "L" + owner() + ";";
  }

  String species() {
    return "SPECIES_" + lanes * type.bits();
  }

  String name() {
    return type.title + lanes;
  }

  Class<?> vectorClass() {
    try {
      Object species = Class.forName(owner().replace('/', '.')).getField(species()).get(null);
      Class<?> api = Class.forName(PACKAGE.replace('/', '.') + "VectorSpecies");
      return (Class<?>) api.getMethod("vectorType").invoke(species);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the Vector API has no " + name(), e);
    }
  }
}
