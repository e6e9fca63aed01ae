package turbofix.internal.spark;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import turbofix.internal.study.cluster.Cluster;
import turbofix.internal.study.cluster.ClusterException;

/** The service through which turbofix finds Spark. */
public final class SparkConnector implements Cluster.Connector {
  private static final int CONNECT_MILLIS = 10_000;

  /** For {@link java.util.ServiceLoader}. */
  public SparkConnector() {}

  @Override
  public Cluster connect(String master, String runName, Path log, Consumer<String> note) {
    List<InetSocketAddress> addresses = addresses(master);
    requireAnswer(master, addresses);
    boolean loopback =
        master.startsWith("local")
            || (!addresses.isEmpty() && addresses.stream().allMatch(SparkConnector::isLoopback));
    return new SparkCluster(
        master,
        () -> {
          SparkLog.divertTo(log);
          SparkConf conf = SparkSettings.of(loopback);
          return conf.setMaster(master).setIfMissing("spark.app.name", runName);
        },
        log,
        note);
  }

  /** A standalone cluster's masters; none for any other kind. */
  private static List<InetSocketAddress> addresses(String master) {
    List<InetSocketAddress> addresses = new ArrayList<>();
    if (master.startsWith("spark://")) {
      for (String one : master.substring("spark://".length()).split(",", -1)) {
        int colon = one.lastIndexOf(':');
        try {
          int port = Integer.parseInt(one.substring(colon + 1));
          addresses.add(new InetSocketAddress(one.substring(0, colon), port));
        } catch (IllegalArgumentException e) {
          throw new ClusterException("the Spark master " + master + " has no valid port");
        }
      }
    }
    return addresses;
  }

  private static boolean isLoopback(InetSocketAddress address) {
    return !address.isUnresolved() && address.getAddress().isLoopbackAddress();
  }

  /** Spark itself would try for a minute, and then not say why it gave up. */
  private static void requireAnswer(String master, List<InetSocketAddress> addresses) {
    String reason = null;
    for (InetSocketAddress address : addresses) {
      try (Socket socket = new Socket()) {
        socket.connect(address, CONNECT_MILLIS);
        return;
      } catch (IOException e) {
        reason = address.isUnresolved() ? "unknown host" : e.getMessage();
      }
    }
    if (reason != null) {
      throw new ClusterException(
          "cannot reach the Spark master %s (%s); its log and its web page give its URL"
              .formatted(master, reason));
    }
  }
}
