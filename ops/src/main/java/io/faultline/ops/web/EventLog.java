package io.faultline.ops.web;

import io.faultline.ingest.InputException;
import io.faultline.ops.event.Event.Stage;
import io.faultline.ops.site.Site;
import io.faultline.ops.store.Announcement;
import io.faultline.ops.store.Backlog;
import io.faultline.ops.store.Filter;
import io.faultline.ops.store.StoreReader;
import io.faultline.ops.store.StoredEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The events that the page shows: those in the store, and those that so far are only in memory. */
public final class EventLog {
  private static final long MEMORY_BYTES = 8 << 20;

  private final Site site;
  private final @Nullable StoreReader store;
  private final Backlog<Announcement> memory = Backlog.ofEvents(MEMORY_BYTES, Announcement::event);

  /** Starts from the clock, so that an open page also notices a restart. */
  private final AtomicLong revision = new AtomicLong(System.currentTimeMillis());

  private volatile Supplier<List<UnusedRecord>> unused = List::of;

  public EventLog(Site site, @Nullable StoreReader store) {
    this.site = site;
    this.store = store;
  }

  /** Shows a record in place of its event's earlier one. */
  public void add(Announcement announcement) {
    synchronized (memory) {
      memory.removeIf(held -> held.isAbout(announcement.event()));
      if (announcement.seq() == 0) {
        memory.add(announcement);
      }
    }
    revision.incrementAndGet();
  }

  /** Lets go of the records that waited for the disk, once the store has no backlog. */
  public void backlogStored() {
    if (memory.removeIf(Announcement::unstored)) {
      revision.incrementAndGet();
    }
  }

  /** Names who knows the files that could not be used. It is asked every second, by any thread. */
  public void showUnused(Supplier<List<UnusedRecord>> newestFirst) {
    unused = newestFirst;
  }

  List<UnusedRecord> unused() {
    return unused.get();
  }

  Site site() {
    return site;
  }

  long revision() {
    return revision.get();
  }

  /** Each event's last record, the newest event first. */
  List<Announcement> list(Filter filter) throws InputException {
    List<Announcement> held;
    synchronized (memory) {
      held = memory.snapshot();
    }
    List<Announcement> found = stored(filter, !held.isEmpty());
    for (Announcement recent : held) {
      if (filter.stage() != Stage.FIRST || recent.event().stage() == Stage.FIRST) {
        found.removeIf(row -> row.event().stage() == Stage.FIRST && row.isAbout(recent.event()));
      }
      if (filter.matches(recent.event())
          && found.stream().noneMatch(row -> row.seq() > 0 && row.isAbout(recent.event()))) {
        found.add(0, recent);
      }
    }
    return found.subList(0, Math.min(found.size(), filter.limit()));
  }

  private List<Announcement> stored(Filter filter, boolean optional) throws InputException {
    List<Announcement> found = new ArrayList<>();
    try {
      if (store != null) {
        store.list(filter).forEach(r -> found.add(new Announcement(r.event(), r.seq(), false)));
      }
    } catch (InputException e) {
      // A failing disk, which has its own alarm, must not hide the fault that has just happened.
      if (!optional) {
        throw e;
      }
    }
    return found;
  }

  Optional<StoredEvent> load(Announcement listed) throws InputException {
    return store == null || listed.seq() == 0
        ? Optional.of(StoredEvent.of(listed.event(), site))
        : store.load(new StoreReader.Row(listed.seq(), listed.event()));
  }
}
