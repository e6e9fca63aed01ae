package turbofix.internal.testbench.boundaries;

import java.util.ArrayList;
import java.util.List;

/** A place in a device that has boundaries: a cast or a table. */
abstract class Site {
  final String name;
  final List<Goal> goals = new ArrayList<>();

  Site(String name) {
    this.name = name;
  }

  /** Notes a value of a faultless run, and returns the goals that it may meet. */
  abstract List<Goal> see(Value value);

  /** Where time is short, a site with a lower number goes first. */
  abstract int priority();

  /** Its goals share the effort that so many other goals would each get. */
  int crowding() {
    return 1;
  }

  /** What the device goes on with, where the boundary would have it store {@code wrong}. */
  long admit(Value value, long wrong) {
    return wrong;
  }

  final void add(Boundary boundary) {
    goals.add(new Goal(this, boundary));
  }
}
