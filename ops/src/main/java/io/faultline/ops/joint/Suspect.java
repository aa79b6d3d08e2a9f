package io.faultline.ops.joint;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.faultline.ops.event.Event;
import io.faultline.ops.event.Event.Location;
import io.faultline.ops.event.EventJson;
import java.time.Instant;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The strikes on one phase whose places agree.
 *
 * @param combined all of them as one event: it has the id and source of the strike that opened the
 *     suspect, the time of the latest, and their combined places
 * @param pace null for fewer than three strikes
 * @param ended when the feeder tripped there or the crew recorded it; null while it is open
 */
public record Suspect(
    Event combined,
    int strikes,
    Instant first,
    @Nullable Pace pace,
    SuspectState state,
    @Nullable Instant ended) {
  /** What has become of it. */
  public enum SuspectState {
    OPEN,
    /** The feeder has tripped there. */
    FAILED,
    /** A crew has recorded a finding on one of its strikes. */
    FOUND
  }

  public Location location() {
    return Objects.requireNonNull(combined.location());
  }

  public Instant latest() {
    return combined.time();
  }

  public boolean isOpen() {
    return state == SuspectState.OPEN;
  }

  public boolean isComingFaster() {
    return pace != null && pace.trend() == Pace.Trend.FASTER;
  }

  /** All but its places, which {@link #combined} has. */
  public ObjectNode json() {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("id", combined.id()).put("source", combined.source()).put("feeder", combined.feeder());
    json.put("type", location().type().name()).put("state", state.name().toLowerCase(Locale.ROOT));
    json.put("strikes", strikes)
        .put("first", EventJson.time(first))
        .put("latest", EventJson.time(latest()));
    json.put("trend", pace == null ? "unknown" : pace.trend().name().toLowerCase(Locale.ROOT));
    if (ended != null) {
      json.put("ended", EventJson.time(ended));
    }
    return json;
  }
}
