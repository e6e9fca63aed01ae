package turbofix.internal.study.cluster;

/** The cluster cannot do the work. The message is shown as it is, and the counts so far hold. */
public final class ClusterException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public ClusterException(String message) {
    super(message);
  }
}
