package turbofix.internal.codegen.walk;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import turbofix.internal.codegen.arithmetic.Bits;
import turbofix.internal.codegen.view.Field;
import turbofix.internal.model.netlist.Shuffle;

/**
 * Feeds a block from the memories and stores its results. One count follows the words that go in,
 * and another those that come out, so the block may take any time.
 */
public final class Walker {
  static final String STORE = "store_count";

  /** The stages from a count to the memories, where an interleaver's address must be divided. */
  private static final int DIVIDING_LEAD = 3;

  private final Client client;
  private final Source fetch;
  private final Source store;
  private final Quantities quantities;
  private final List<Shuffler> shufflers = new ArrayList<>();
  private final List<Feed> feeds = new ArrayList<>();
  private final List<Tap> reads = new ArrayList<>();
  private final List<Tap> writes = new ArrayList<>();
  private final Quantity instance;
  private final Quantity fetchBeat;
  private final Quantity storeBeat;

  Walker(Client client, Map<String, Memory> memories) {
    this.client = client;
    int beats = client.beats();
    fetch = new Source("fetch_count", client.ports().steps() * beats, "fetch_run");
    store = new Source(STORE, fetch.length(), "store_run");
    quantities = new Quantities(client.runs().size());
    instance =
        quantities.of(
            "user",
            fetch,
            client.instances(),
            1,
            Rule.ANY,
            (run, at) -> client.runs().get(run).instance());
    fetchBeat = quantities.of("beat", fetch, beats, beats, Rule.ANY, (run, at) -> at % beats);
    storeBeat = quantities.of("store_beat", store, beats, beats, Rule.ANY, (run, at) -> at % beats);
    for (Field input : client.ports().inputs()) {
      List<List<Tap>> groups =
          client.reads(input).stream()
              .map(it -> taps(it, memories, true))
              .filter(it -> !it.isEmpty())
              .toList();
      groups.forEach(reads::addAll);
      feeds.add(Feed.of(input, client.isSerial(input, Run::inputs), groups));
    }
    client.ports().outputs().forEach(it -> writes.addAll(taps(client.writes(it), memories, false)));
  }

  private List<Tap> taps(List<Route> routes, Map<String, Memory> memories, boolean reading) {
    List<Tap> taps = new ArrayList<>();
    for (Route route : routes) {
      Memory memory = memories.get(route.memory());
      if (memory != null) {
        Shuffle shuffle = route.shuffle();
        Source source =
            shuffle != null ? numberOf(shuffle, route) : reading || isTagged() ? fetch : store;
        taps.add(Tap.of(route, memory, reading, source, client.runs().size(), quantities));
      }
    }
    return taps;
  }

  private Source numberOf(Shuffle shuffle, Route route) {
    Shuffler own = Shuffler.of("number" + shufflers.size(), shuffle, route, fetch, quantities);
    if (shufflers.stream().noneMatch(own::equalsButForName)) {
      shufflers.add(own);
    }
    return shufflers.stream().filter(own::equalsButForName).findFirst().orElseThrow().number();
  }

  public Client client() {
    return client;
  }

  public String name() {
    return client.name();
  }

  /** A tag holds the places of one beat, so a step of several takes the block's ordered ports. */
  public boolean isTagged() {
    return client.tagged() && beats() == 1;
  }

  public int beats() {
    return fetch.length() / client.ports().steps();
  }

  public int runBits() {
    return Bits.toIndex(client.runs().size());
  }

  public Source fetch() {
    return fetch;
  }

  public Source store() {
    return store;
  }

  public Quantity instance() {
    return instance;
  }

  /** The beat within a step. */
  public Quantity fetchBeat() {
    return fetchBeat;
  }

  public Quantity storeBeat() {
    return storeBeat;
  }

  public List<Shuffler> shufflers() {
    return List.copyOf(shufflers);
  }

  public List<Feed> feeds() {
    return List.copyOf(feeds);
  }

  public List<Quantity> quantities(Source source) {
    return quantities.all().stream().filter(it -> it.source().equals(source)).toList();
  }

  /** Those that come of the interleavers' numbers. */
  public List<Quantity> shuffled() {
    return shufflers.stream().flatMap(it -> quantities(it.number()).stream()).toList();
  }

  public List<Source.Split> splits(Source source) {
    return quantities(source).stream()
        .flatMap(it -> it.rules().stream().flatMap(rule -> Stream.ofNullable(rule.split())))
        .distinct()
        .toList();
  }

  public List<Quantity> quantities() {
    return quantities.all();
  }

  /** The splits that need gates. */
  public List<Source.Split> dividers() {
    return quantities().stream()
        .map(Quantity::source)
        .distinct()
        .flatMap(it -> splits(it).stream())
        .filter(it -> !it.isFree())
        .toList();
  }

  /** The two-way choices of a bit, between the banks and the block's lanes. */
  public long crossbarBits() {
    long bits =
        reads.stream()
            .mapToLong(it -> it.memory().width() * Math.max(0, it.banks().size() - 1L))
            .sum();
    for (Memory memory : written()) {
      bits +=
          writtenBanks(memory).stream().mapToLong(it -> Math.max(0, it.byValue().size() - 1)).sum()
              * memory.width();
    }
    return bits;
  }

  public boolean divides() {
    return shufflers.stream()
        .flatMap(it -> splits(it.number()).stream())
        .anyMatch(it -> !it.isFree());
  }

  /** The stages from the count to the memories' addresses. */
  public int lead() {
    return divides() ? DIVIDING_LEAD : 1;
  }

  /** The stage of the interleavers' numbers. */
  public int numberStage() {
    return divides() ? DIVIDING_LEAD - 1 : 1;
  }

  /** The stage of the memories' words. */
  public int stages() {
    return lead() + 1;
  }

  /** What stays with a step until its word goes to the block. */
  public List<Quantity> fed() {
    Stream<Quantity> choices = reads.stream().flatMap(it -> Stream.ofNullable(it.choice()));
    return Stream.of(Stream.of(instance, fetchBeat), choices, tag().stream())
        .flatMap(it -> it)
        .distinct()
        .toList();
  }

  /** What the results' own count cannot give: it goes through the block, or waits in a queue. */
  public List<Quantity> tag() {
    return writes.stream()
        .flatMap(Tap::quantities)
        .filter(it -> !it.source().equals(store))
        .distinct()
        .toList();
  }

  public boolean hasQueue() {
    return !isTagged() && !tag().isEmpty();
  }

  public int bitsOf(List<Quantity> all) {
    return all.stream().mapToInt(Quantity::bits).sum();
  }

  public List<String> names(List<Quantity> all, String stage) {
    return all.stream().map(it -> stage.isEmpty() ? it.name() : it.in(stage)).toList();
  }

  public List<Memory> read() {
    return reads.stream().map(Tap::memory).distinct().toList();
  }

  public List<Memory> written() {
    return writes.stream().map(Tap::memory).distinct().toList();
  }

  public List<Bank> readBanks(Memory memory) {
    return memory.shifts() ? List.of() : Bank.of(memory, reads);
  }

  public List<Bank> writtenBanks(Memory memory) {
    return Bank.of(memory, writes);
  }

  /** The outputs that go to some memory. */
  public List<Field> stored() {
    return writes.stream().map(Tap::field).distinct().toList();
  }

  /** Whether a memory or the receiver's {@code tuser} gives an input. */
  public boolean gets(String input) {
    return Stream.concat(client.given().stream(), reads.stream().map(Tap::field))
        .anyMatch(it -> it.name().equals(input));
  }

  /** Whether all of an output's bits are stored, and not just its signs. */
  public boolean keeps(String output) {
    return writes.stream()
        .anyMatch(
            it -> it.field().name().equals(output) && !it.memory().name().equals(Memory.DECISIONS));
  }

  public boolean storesOneByOne(Field output) {
    return output.count() > 1 && client.isSerial(output, Run::outputs);
  }

  /** The beat in which such an output's lane is stored. */
  public int beatOf(Field output, int lane) {
    return beats() - output.count() + lane;
  }

  /** The width of a tagged core's {@code s_user}. */
  public int taggedBits() {
    return client.ports().tuserBits() + bitsOf(tag());
  }
}
