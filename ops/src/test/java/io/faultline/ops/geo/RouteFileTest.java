package io.faultline.ops.geo;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.faultline.ingest.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

class RouteFileTest {
  private static final String KML =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>Farm</name><Folder>
      <Placemark><name><![CDATA[JB1]]></name><Point><coordinates>7,45,0</coordinates></Point></Placemark>
      <Placemark><name>C1-02</name><gx:balloon/><MultiGeometry><LineString><coordinates>
        7,45,310 7.01, 45,312
        7.01,45.01</coordinates></LineString></MultiGeometry></Placemark>
      <Placemark><name>Lease</name><Polygon><outerBoundaryIs><LinearRing>
        <coordinates>7,45 8,45 8,46 7,45</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark>
      </Folder></Document></kml>
      """;
  private static final String GEOJSON =
      """
      {"type": "FeatureCollection", "features": [
       {"type": "Feature", "properties": {"Name": "JB1"}, "geometry": {"type": "Point", "coordinates": [7, 45]}},
       {"type": "Feature", "properties": {"Name": null, "Cable_ID": "C1-02"},
        "geometry": {"type": "MultiLineString", "coordinates": [[[7, 45], [7.01, 45, 312], [7.01, 45.01]]]}},
       {"type": "Feature", "properties": null, "geometry": null}]}
      """;

  private static byte[] zip(byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("files/icon.png"));
      zip.putNextEntry(new ZipEntry("DOC.KML"));
      zip.write(content);
    }
    return bytes.toByteArray();
  }

  private static List<byte[]> forms() throws IOException {
    return List.of(
        KML.getBytes(UTF_8),
        KML.replace("\n", "\r\n").getBytes(UTF_16),
        zip(KML.getBytes(UTF_8)),
        ("\uFEFF" + GEOJSON).getBytes(UTF_8));
  }

  @Test
  void everyFormatGivesTheSameFeatures() throws Exception {
    GeoPoint start = new GeoPoint(45, 7);
    for (byte[] file : forms()) {
      assertThat(RouteFile.parse(file, "routes"))
          .containsExactly(
              new MapFeature("JB1", new Polyline(List.of(start))),
              new MapFeature(
                  "C1-02",
                  new Polyline(List.of(start, new GeoPoint(45, 7.01), new GeoPoint(45.01, 7.01)))));
    }
  }

  private static void refused(byte[] file, String words) {
    assertThatThrownBy(() -> RouteFile.parse(file, "routes"))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("routes: ")
        .hasMessageContaining(words);
  }

  @Test
  void refusesWithTheCause() throws Exception {
    refused(GEOJSON.replace("[7, 45]}", "[342000, 4984000]}").getBytes(UTF_8), "EPSG:4326");
    refused(KML.substring(0, 300).getBytes(UTF_8), "not valid KML");
    refused("<a>".repeat(5000).getBytes(UTF_8), "nested too deeply");
    refused("<kml/>".getBytes(UTF_8), "no line and no point");
    refused("AC1032".getBytes(UTF_8), "not KML, KMZ or GeoJSON");
    refused(zip(new byte[33 << 20]), "more than 32 MiB");
    refused("<!DOCTYPE k [<!ENTITY e \"text\">]><kml>&e;</kml>".getBytes(UTF_8), "not valid KML");
  }

  @Test
  void aDamagedFileIsReadOrRefused() throws Exception {
    Random random = new Random(13);
    int refusals = 0;
    for (byte[] file : forms()) {
      for (int round = 0; round < 200; round++) {
        byte[] damaged = file.clone();
        damaged[random.nextInt(damaged.length)] = (byte) random.nextInt(128);
        try {
          assertThat(RouteFile.parse(damaged, "routes")).isNotEmpty();
        } catch (InputException e) {
          refusals++;
        }
      }
    }
    assertThat(refusals).isBetween(100, 750);
  }
}
