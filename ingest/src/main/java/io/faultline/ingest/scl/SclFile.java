package io.faultline.ingest.scl;

import io.faultline.ingest.InputException;
import io.faultline.ingest.text.SavedText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The streams of an SCL file. No DTD or external entity is ever loaded.
 *
 * @param voltageKv that of the file's only voltage level; NaN when it has none or several
 * @param frequencyHz the same for the nominal frequency
 */
public record SclFile(List<SclStream> streams, double voltageKv, double frequencyHz) {
  private static final int MAX_STREAMS = 2000;

  /** With no smpMod, a larger smpRate can only be samples in a second. */
  private static final int MOST_PER_CYCLE = 999;

  /** Whether the file begins like XML, whatever its name. */
  public static boolean isXml(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return SavedText.decode(in.readNBytes(256), null).text().stripLeading().startsWith("<");
    } catch (IOException e) {
      return false;
    }
  }

  public static SclFile read(Path file) throws InputException {
    Element scl = SclXml.read(file);
    Templates templates = new Templates(scl);
    PhaseLabels phases = new PhaseLabels(scl);
    Map<List<String>, Element> addresses = addresses(scl);
    List<SclStream> streams = new ArrayList<>();
    for (Element ied : scl.all("IED").toList()) {
      for (Element device : ied.all("AccessPoint", "Server", "LDevice").toList()) {
        for (Element control : device.all("LN0", "SampledValueControl").toList()) {
          if (streams.size() == MAX_STREAMS) {
            throw new InputException(
                file
                    + " passes the limit of "
                    + MAX_STREAMS
                    + " streams. Export one bay's merging units.");
          }
          Element address =
              addresses.getOrDefault(
                  List.of(ied.get("name"), device.get("inst"), control.get("name")),
                  new Element("SMV"));
          streams.add(
              stream(ied, control, address, new Dataset(templates, phases, ied, device, control)));
        }
      }
    }
    if (streams.isEmpty()) {
      throw new InputException(
          file
              + " describes no sampled value stream: it has no SampledValueControl. Export the station's SCD, or a merging unit's own file.");
    }
    List<Element> levels = scl.all("Substation", "VoltageLevel").toList();
    return new SclFile(
        List.copyOf(streams),
        only(
            levels.stream()
                .flatMap(level -> level.all("Voltage"))
                .map(SclFile::kilovolts)
                .toList()),
        only(levels.stream().map(level -> positive(level.get("nomFreq"))).toList()));
  }

  private static Map<List<String>, Element> addresses(Element scl) {
    Map<List<String>, Element> addresses = new HashMap<>();
    for (Element point : scl.all("Communication", "SubNetwork", "ConnectedAP").toList()) {
      point
          .all("SMV")
          .forEach(
              smv ->
                  addresses.putIfAbsent(
                      List.of(point.get("iedName"), smv.get("ldInst"), smv.get("cbName")), smv));
    }
    return addresses;
  }

  private static SclStream stream(Element ied, Element control, Element address, Dataset dataset) {
    String mode = control.get("smpMod");
    int rate = mode.equals("SecPerSmp") ? 0 : (int) positive(control.get("smpRate"));
    return new SclStream(
        control.get("smvID"),
        ied.get("name"),
        parameter(address, "MAC-Address"),
        parameter(address, "APPID"),
        parameter(address, "VLAN-ID"),
        rate,
        !mode.equals("SmpPerSec") && rate <= MOST_PER_CYCLE,
        dataset.channels(),
        dataset.warnings());
  }

  private static String parameter(Element address, String type) {
    return address
        .all("Address", "P")
        .filter(p -> p.get("type").equals(type))
        .map(p -> p.text)
        .findFirst()
        .orElse("");
  }

  private static double kilovolts(Element voltage) {
    return positive(voltage.text) / (voltage.get("multiplier").equals("k") ? 1 : 1000);
  }

  private static double only(List<Double> values) {
    return values.stream().distinct().count() == 1 ? values.get(0) : Double.NaN;
  }

  /** NaN unless the text is a number above 0. */
  static double positive(String text) {
    try {
      double value = Double.parseDouble(text.replace(',', '.'));
      return value > 0 && Double.isFinite(value) ? value : Double.NaN;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }
}
