package io.faultline.ops.store;

import io.faultline.ingest.InputException;
import io.faultline.ops.event.Event;
import io.faultline.ops.repair.FieldCheck;
import io.faultline.ops.repair.FoundFault;
import java.nio.file.Path;

/** Writes what crews report into a data folder, also while the service runs. */
public record CrewLog(Path folder) {
  /** Records where an event's fault was, in place of any earlier finding. */
  public void confirm(Event event, FoundFault found) throws InputException {
    SideWriter.write(
        folder,
        db ->
            Sqlite.update(
                db,
                "INSERT OR REPLACE INTO findings VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                event.id(),
                event.source(),
                found.from(),
                found.to(),
                found.offsetKm(),
                found.cause(),
                found.note(),
                found.recorded().toString()));
  }

  public void removeFinding(Event event) throws InputException {
    SideWriter.write(
        folder,
        db ->
            Sqlite.update(
                db,
                "DELETE FROM findings WHERE id = ? AND source = ?",
                event.id(),
                event.source()));
  }

  /** Records one check, in place of an earlier result of the same instrument at the same span. */
  public void tick(Event event, FieldCheck check) throws InputException {
    SideWriter.write(
        folder,
        db ->
            Sqlite.update(
                db,
                "INSERT OR REPLACE INTO checks VALUES (?, ?, ?, ?, ?)",
                event.id(),
                event.source(),
                check.instrument().key(),
                check.span(),
                check.faulted()));
  }

  /** Takes a check back, whatever its result was. */
  public void untick(Event event, FieldCheck check) throws InputException {
    SideWriter.write(
        folder,
        db ->
            Sqlite.update(
                db,
                "DELETE FROM checks WHERE id = ? AND source = ? AND instrument = ? AND span = ?",
                event.id(),
                event.source(),
                check.instrument().key(),
                check.span()));
  }
}
