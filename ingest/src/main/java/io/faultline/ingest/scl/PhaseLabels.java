package io.faultline.ingest.scl;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells which phase an instrument transformer's logical node measures. */
final class PhaseLabels {
  /** Such as I01A, UnnB, PhsC, Ia, L3 or IL1. */
  private static final Pattern PREFIX =
      Pattern.compile(
          "(?:[IUV][^A-Z]*|(?i:ph(?:s|ase)?_?))?([ABCN])_?|(?:[IUV]|(?i:ph(?:s|ase)?))\\d*([abcn])_?|.*L([123])_?");

  private static final Pattern DESCRIPTION =
      Pattern.compile("(?i)\\b(?:(?:phase |[IUV]_?)([ABCN])|[IUV]?L([123]))\\b");

  /** By IED, logical device and node. */
  private final Map<List<String>, String> drawn = new HashMap<>();

  /** The single-line diagram is where the standard itself puts the phase. */
  PhaseLabels(Element scl) {
    scl.all("Substation", "VoltageLevel", "Bay", "ConductingEquipment", "SubEquipment")
        .filter(part -> part.get("phase").matches("[ABCN]"))
        .forEach(
            part ->
                part.all("LNode")
                    .forEach(
                        node ->
                            drawn.put(
                                key(node.get("iedName"), node.get("ldInst"), node),
                                part.get("phase"))));
  }

  /** A, B, C or N; empty when nothing says. */
  String of(String ied, String device, Element member, String description) {
    Matcher prefix = PREFIX.matcher(member.get("prefix"));
    Matcher described = DESCRIPTION.matcher(description);
    return drawn.getOrDefault(
        key(ied, device, member),
        prefix.matches() ? letter(prefix) : described.find() ? letter(described) : "");
  }

  private static List<String> key(String ied, String device, Element node) {
    return List.of(ied, device, node.get("prefix"), node.get("lnClass"), node.get("lnInst"));
  }

  private static String letter(Matcher match) {
    int group = 1;
    while (match.group(group) == null) {
      group++;
    }
    return match
        .group(group)
        .toUpperCase(Locale.ROOT)
        .replace('1', 'A')
        .replace('2', 'B')
        .replace('3', 'C');
  }
}
