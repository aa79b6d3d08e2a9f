package io.faultline.ops.cli;

import io.faultline.ops.event.Event;
import io.faultline.ops.event.EventJson;
import io.faultline.ops.site.Site;
import io.faultline.ops.text.EventCsv;
import io.faultline.ops.text.EventText;
import java.io.PrintWriter;
import java.util.function.Consumer;

/** Prints records in one of the formats. */
final class EventPrinter implements Consumer<Event> {
  private final PrintWriter out;
  private final Format format;
  private final Site site;

  /** Prints the header of a format that has one. */
  EventPrinter(PrintWriter out, Format format, Site site) {
    this.out = out;
    this.format = format;
    this.site = site;
    if (format == Format.CSV) {
      out.println(EventCsv.header(site.lengthUnit()));
    }
  }

  @Override
  public void accept(Event event) {
    out.println(
        switch (format) {
          case TEXT -> EventText.full(event, site);
          case JSON -> EventJson.of(event).toString();
          case CSV -> EventCsv.row(event, site.lengthUnit());
        });
  }
}
