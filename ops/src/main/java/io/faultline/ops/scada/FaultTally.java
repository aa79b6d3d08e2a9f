package io.faultline.ops.scada;

import io.faultline.ops.event.Event;
import io.faultline.ops.store.Announcement;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Counts one kind of fault on one feeder, each once however often it is told. */
final class FaultTally {
  /** A fault is told again only within minutes, and few others come meanwhile. */
  private static final int REMEMBERED = 64;

  private final Deque<Event> recent = new ArrayDeque<>();
  private int count;

  /** Returns whether the fault is new. */
  boolean add(Event fault) {
    if (holds(fault)) {
      return false;
    }
    count++;
    recent.addLast(fault);
    if (recent.size() > REMEMBERED) {
      recent.removeFirst();
    }
    return true;
  }

  boolean holds(Event fault) {
    return recent.stream().anyMatch(Announcement.of(fault)::isAbout);
  }

  /** Puts the store's faults before its own, of which the store may hold some. */
  void continueFrom(FaultTally stored) {
    List<Event> own = List.copyOf(recent);
    recent.clear();
    recent.addAll(stored.recent);
    count += stored.count - own.size();
    own.forEach(this::add);
  }

  int count() {
    return count;
  }

  @Nullable Event latest() {
    return recent.peekLast();
  }
}
