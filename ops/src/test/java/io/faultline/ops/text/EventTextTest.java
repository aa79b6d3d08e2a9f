package io.faultline.ops.text;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.dataformat.csv.CsvMapper;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import io.faultline.dsp.FaultType;
import io.faultline.locator.model.Conductor;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Section;
import io.faultline.ops.event.Event;
import io.faultline.ops.event.Event.Place;
import io.faultline.ops.site.LengthUnit;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class EventTextTest {
  private static final Place PLACE = new Place("T2", "T3", 0.62, 7.42, 7.3, 7.5);

  @Test
  void saysWhereToGoInOneLine() {
    assertThat(EventText.headline(event("F1", PLACE), LengthUnit.KM))
        .isEqualTo(
            "F1 2026-03-01 12:00:00.612 UTC FAULT phase B to ground, 7.42 km from the bus:"
                + " between T2 and T3, 620 m past T2");
    assertThat(EventText.place(PLACE, LengthUnit.MI))
        .isEqualTo("4.61 mi from the bus: between T2 and T3, 2034 ft past T2");
  }

  @Test
  void theHeadlineOwnsUpToAWideInterval() {
    Place vague = new Place("T2", "T3", 0.62, 7.42, 1.0, 8.0);
    assertThat(EventText.headline(event("F1", vague), LengthUnit.KM))
        .contains("place UNSURE, anywhere from 1.00 km to 8.00 km; best guess 7.42 km");
  }

  @Test
  void drawsThePlaceAndItsIntervalOnItsOwnBranch() {
    Conductor line = new Conductor(0.1, 0.4, 0.3, 1.2, 0, 0);
    List<Section> sections =
        List.of(
            new Section("bus", "J", 28, line),
            new Section("J", "A", 28, line),
            new Section("J", "B", 8, line));
    Feeder feeder = new Feeder(50, 33, sections, List.of(), List.of());

    assertThat(
            FeederDrawing.draw(
                feeder, List.of(new Place("J", "B", 3.5, 31.5, 30.0, 33.0)), LengthUnit.KM))
        .containsExactly(
            "bus" + "-".repeat(28) + "J" + "-".repeat(28) + "A  56.00 km",
            " ".repeat(31) + "`--=X=---B  36.00 km");
  }

  @Test
  void aHostileNameStaysTextInATerminalAndInASpreadsheet() throws IOException {
    Event event = event("=cmd|\"x\",\u001b[2J", PLACE);
    String csv = EventCsv.header(LengthUnit.KM) + "\n" + EventCsv.row(event, LengthUnit.KM);

    try (MappingIterator<Map<String, String>> rows =
        new CsvMapper()
            .readerForMapOf(String.class)
            .with(CsvSchema.emptySchema().withHeader())
            .readValues(csv)) {
      assertThat(rows.next())
          .containsEntry("feeder", "'=cmd|\"x\",\\x1b[2J")
          .containsEntry("distance_km", "7.4200")
          .containsEntry("warnings", "");
    }
    assertThat(Plain.line("a\u001b[2J\nb")).isEqualTo("a\\x1b[2J\\x0ab");
  }

  private static Event event(String feeder, Place place) {
    Instant time = Instant.parse("2026-03-01T12:00:00.612Z");
    Event.Location location =
        new Event.Location(FaultType.BG, 1, 90.0, List.of(place), false, "network", Map.of(), "x");
    return new Event(
        "id", Event.Stage.FINAL, feeder, "file", time, time, location, null, List.of(), null);
  }
}
