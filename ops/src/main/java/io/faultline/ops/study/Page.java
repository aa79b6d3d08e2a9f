package io.faultline.ops.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The report as one HTML file, with its data and its plotting library inside. */
final class Page {
  private static final String ECHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

  private Page() {}

  /** {@code plots} holds numbers and our own labels only, so it is safe inside a script. */
  static String of(Report report, JsonNode plots) {
    List<String> troubles = report.troubles();
    Map<String, String> slots =
        Map.of(
            "title", escape(report.title()),
            "summary", items(report.summary()),
            "tables", report.tables().stream().map(Table::html).collect(Collectors.joining()),
            "notes", items(report.notes()),
            "troubles",
                troubles.isEmpty()
                    ? ""
                    : "<h2>The first cases that went wrong</h2><pre>"
                        + escape(String.join("\n", troubles))
                        + "</pre>",
            "data", plots.toString(),
            "library", resource(ECHARTS),
            "script", resource("report.js"));
    return SLOT.matcher(resource("report.html"))
        .replaceAll(
            slot -> Matcher.quoteReplacement(Objects.requireNonNull(slots.get(slot.group(1)))));
  }

  static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  private static String items(List<String> lines) {
    return lines.stream()
        .map(line -> "<li>" + escape(line) + "</li>\n")
        .collect(Collectors.joining());
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
