package io.faultline.ingest.scl;

import io.faultline.ingest.record.Quantity;
import io.faultline.ingest.scl.SclStream.DatasetValue;
import io.faultline.ingest.sv.SvDecoder;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The channels of one dataset, with what is amiss in it. */
final class Dataset {
  private static final int MAX_CHANNELS = SvDecoder.MAX_CHANNELS;

  private final Templates templates;
  private final PhaseLabels phases;
  private final Element ied;
  private final Element home;
  private final List<DatasetValue> channels = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private int words;

  /** Reads the dataset that {@code control}, in the logical device {@code home}, sends. */
  Dataset(Templates templates, PhaseLabels phases, Element ied, Element home, Element control) {
    this.phases = phases;
    this.templates = templates;
    this.ied = ied;
    this.home = home;
    List<Element> members =
        home.all("LN0", "DataSet")
            .filter(set -> set.get("name").equals(control.get("datSet")))
            .limit(1)
            .flatMap(set -> set.all("FCDA"))
            .toList();
    if (members.isEmpty()) {
      warnings.add(
          "its dataset '"
              + control.get("datSet")
              + "' is missing or empty. Export the configured device.");
    }
    for (int i = 0; i < members.size() && words <= 2 * MAX_CHANNELS; i++) {
      add(members.get(i));
    }
    if (words > 2 * MAX_CHANNELS) {
      channels.clear();
      warnings.add(
          "its dataset passes the limit of " + MAX_CHANNELS + " channels, and was left out.");
    }
  }

  List<DatasetValue> channels() {
    return List.copyOf(channels);
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  private void add(Element member) {
    String device = member.get("ldInst").isEmpty() ? home.get("inst") : member.get("ldInst");
    Optional<Element> node =
        ied.all("AccessPoint", "Server", "LDevice")
            .filter(candidate -> candidate.get("inst").equals(device))
            .flatMap(candidate -> candidate.all("LN"))
            .filter(ln -> nodeName(ln, "inst").equals(nodeName(member, "lnInst")))
            .findFirst();
    String attribute = member.get("daName");
    String path = member.get("doName") + (attribute.isEmpty() ? "" : "." + attribute);
    List<String> leaves =
        node.flatMap(ln -> templates.declaration(ln, path))
            .map(declaration -> templates.leaves(declaration, member.get("fc")))
            .filter(found -> !found.isEmpty())
            .orElseGet(() -> assumedLeaves(attribute));
    for (String type : leaves) {
      boolean quality = type.equals("Quality");
      if (quality != (words++ % 2 == 1) || !type.matches("Quality|INT32U?|FLOAT32")) {
        warnings.add(
            "its dataset is not pairs of a 32-bit value and a quality, so the positions may be wrong. Compare them with a capture.");
      }
      if (!quality) {
        double scale = node.map(ln -> scale(ln, member.get("doName"))).orElse(Double.NaN);
        channels.add(
            new DatasetValue(
                device + '/' + nodeName(member, "lnInst"),
                quantity(member),
                phases.of(
                    ied.get("name"), device, member, node.map(ln -> ln.get("desc")).orElse("")),
                member.get("lnInst").matches("\\d{1,9}")
                    ? Integer.parseInt(member.get("lnInst"))
                    : 0,
                scale,
                type.equals("FLOAT32")));
      }
    }
  }

  /** Where the templates are missing, the usual shape of a sampled value. */
  private static List<String> assumedLeaves(String attribute) {
    String value = attribute.endsWith(".f") ? "FLOAT32" : "INT32";
    String quality = "Quality";
    return attribute.isEmpty()
        ? List.of(value, quality)
        : List.of(attribute.equals("q") ? quality : value);
  }

  /** The instance's own factor, or else its type's. */
  private double scale(Element node, String object) {
    Optional<String> own =
        node.child("name", object)
            .flatMap(doi -> doi.child("name", "sVC"))
            .flatMap(sdi -> sdi.child("name", "scaleFactor"))
            .flatMap(Dataset::value);
    return own.or(
            () -> templates.declaration(node, object + ".sVC.scaleFactor").flatMap(Dataset::value))
        .map(SclFile::positive)
        .orElse(Double.NaN);
  }

  private static Optional<String> value(Element holder) {
    return holder.all("Val").map(val -> val.text).filter(text -> !text.isEmpty()).findFirst();
  }

  private static String nodeName(Element element, String instanceAttribute) {
    return element.get("prefix") + element.get("lnClass") + element.get(instanceAttribute);
  }

  private static Quantity quantity(Element member) {
    return switch (member.get("lnClass")) {
      case "TCTR" -> Quantity.CURRENT;
      case "TVTR" -> Quantity.VOLTAGE;
      default -> Quantity.OTHER;
    };
  }
}
