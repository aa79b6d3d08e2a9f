package io.faultline.ops.geo;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.faultline.ingest.InputException;
import io.faultline.ingest.file.SmallFile;
import io.faultline.ingest.text.SavedText;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringTokenizer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads the points and lines of a KML, KMZ or GeoJSON file, which it tells apart by content. */
public final class RouteFile {
  private static final int LARGEST_MIB = 32;
  private static final int MOST_POINTS = 200_000;
  private static final int DEEPEST_KML = 100;

  /** The properties under which GIS tools keep a feature's name, the likeliest first. */
  private static final List<String> NAME_KEYS = List.of("cableid", "name", "id", "label");

  private final String file;
  private final List<MapFeature> features = new ArrayList<>();
  private int pointCount;

  private RouteFile(String file) {
    this.file = file;
  }

  public static List<MapFeature> read(Path file) throws InputException {
    return parse(SmallFile.read(file, LARGEST_MIB, "a file of routes"), file.toString());
  }

  static List<MapFeature> parse(byte[] bytes, String name) throws InputException {
    RouteFile file = new RouteFile(name);
    if (bytes.length > 1 && bytes[0] == 'P' && bytes[1] == 'K') {
      file.readKmz(bytes);
    } else {
      file.readText(bytes);
    }
    if (file.features.isEmpty()) {
      throw file.wrong("it holds no line and no point. Export the cables as lines.");
    }
    return file.features;
  }

  private void readKmz(byte[] bytes) throws InputException {
    int roomBytes = LARGEST_MIB << 20;
    // Any byte is a letter in this encoding, so no entry's name can stop the reading.
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes), ISO_8859_1)) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        byte[] content = zip.readNBytes(roomBytes + 1);
        roomBytes -= content.length;
        if (roomBytes < 0) {
          throw wrong("it unpacks to more than " + LARGEST_MIB + " MiB. Export the cables alone.");
        }
        String name = entry.getName().toLowerCase(Locale.ROOT);
        if (name.endsWith(".kml") && !name.startsWith("__macosx")) {
          readText(content);
        }
      }
    } catch (IOException | IllegalArgumentException e) {
      throw wrong("the archive is damaged or cut short. Export it again.");
    }
  }

  private void readText(byte[] bytes) throws InputException {
    String text = SavedText.decode(bytes, null).text().strip();
    if (text.startsWith("<")) {
      readKml(text);
    } else if (text.startsWith("{")) {
      try {
        readGeoJson(new ObjectMapper().readTree(text), "");
      } catch (JsonProcessingException e) {
        JsonLocation at = e.getLocation();
        throw notValid("JSON", at == null ? 1 : at.getLineNr());
      }
    } else {
      throw wrong("it is not KML, KMZ or GeoJSON. Export the routes as one of these.");
    }
  }

  private void readKml(String text) throws InputException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    // Exporters often use a prefix that they have not declared.
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    factory.setProperty("jdk.xml.maxElementDepth", DEEPEST_KML);
    try {
      readPlacemarks(factory.createXMLStreamReader(new StringReader(text)));
    } catch (XMLStreamException e) {
      throw notValid("KML", e.getLocation() == null ? 1 : e.getLocation().getLineNumber());
    }
  }

  private void readPlacemarks(XMLStreamReader xml) throws XMLStreamException, InputException {
    Deque<String> open = new ArrayDeque<>(List.of(""));
    List<List<GeoPoint>> shapes = new ArrayList<>();
    String name = "";
    while (xml.hasNext()) {
      int step = xml.next();
      if (step == XMLStreamConstants.START_ELEMENT) {
        String tag = xml.getLocalName().replaceFirst(".*:", "");
        if (tag.equals("name") && open.element().equals("Placemark")) {
          name = xml.getElementText().strip();
        } else if (tag.equals("coordinates") && open.element().matches("Point|LineString")) {
          shapes.add(kmlPoints(xml.getElementText()));
        } else {
          open.push(tag);
        }
      } else if (step == XMLStreamConstants.END_ELEMENT && open.pop().equals("Placemark")) {
        for (List<GeoPoint> shape : shapes) {
          add(name, shape);
        }
        shapes.clear();
        name = "";
      }
    }
  }

  private List<GeoPoint> kmlPoints(String text) throws InputException {
    List<GeoPoint> points = new ArrayList<>();
    StringTokenizer tuples =
        new StringTokenizer(text.replaceAll("\\s+", " ").replaceAll(" ?, ?", ","));
    while (tuples.hasMoreTokens()) {
      String tuple = tuples.nextToken();
      String[] parts = (tuple + ",").split(",", 3);
      try {
        points.add(position(Double.parseDouble(parts[0]), Double.parseDouble(parts[1])));
      } catch (NumberFormatException e) {
        throw wrong("a coordinate is not 'longitude,latitude'. Export the file again.");
      }
    }
    return points;
  }

  private void readGeoJson(JsonNode json, String name) throws InputException {
    JsonNode coordinates = json.path("coordinates");
    switch (json.path("type").asText()) {
      case "FeatureCollection", "GeometryCollection" -> {
        for (JsonNode part : json.path(json.has("features") ? "features" : "geometries")) {
          readGeoJson(part, name);
        }
      }
      case "Feature" -> readGeoJson(json.path("geometry"), nameOf(json.path("properties")));
      case "Point" -> add(name, geoJsonPoints(List.of(coordinates)));
      case "LineString" -> add(name, geoJsonPoints(coordinates));
      case "MultiLineString" -> {
        for (JsonNode line : coordinates) {
          add(name, geoJsonPoints(line));
        }
      }
      default -> {} // Areas are no routes.
    }
  }

  private static String nameOf(JsonNode properties) {
    Map<String, String> values = new HashMap<>();
    for (Map.Entry<String, JsonNode> property : properties.properties()) {
      String key = property.getKey().toLowerCase(Locale.ROOT).replaceAll("[ _]", "");
      values.put(key, property.getValue().asText(""));
    }
    if (values.containsKey("from") && values.containsKey("to")) {
      return values.get("from") + " - " + values.get("to");
    }
    return NAME_KEYS.stream()
        .map(key -> values.getOrDefault(key, ""))
        .filter(name -> !name.isEmpty())
        .findFirst()
        .orElse("");
  }

  private List<GeoPoint> geoJsonPoints(Iterable<JsonNode> pairs) throws InputException {
    List<GeoPoint> points = new ArrayList<>();
    for (JsonNode pair : pairs) {
      points.add(position(pair.path(0).asDouble(Double.NaN), pair.path(1).asDouble(Double.NaN)));
    }
    return points;
  }

  private GeoPoint position(double longitude, double latitude) throws InputException {
    if (!(Math.abs(longitude) <= 180 && Math.abs(latitude) <= 90)) {
      throw wrong(
          "%s, %s is not a longitude and a latitude, in that order. Export the file in WGS 84 (EPSG:4326), not in a grid such as UTM."
              .formatted(longitude, latitude));
    }
    if (++pointCount > MOST_POINTS) {
      throw wrong("it has more than " + MOST_POINTS + " points. Export the cables alone.");
    }
    return new GeoPoint(latitude, longitude);
  }

  private void add(String name, List<GeoPoint> points) {
    if (!points.isEmpty()) {
      features.add(new MapFeature(name, new Polyline(points)));
    }
  }

  private InputException notValid(String format, int line) {
    return wrong(
        "line "
            + line
            + " is not valid "
            + format
            + ", or is nested too deeply. Export the file again.");
  }

  private InputException wrong(String what) {
    return new InputException(file + ": " + what);
  }
}
