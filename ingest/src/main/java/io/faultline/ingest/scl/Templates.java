package io.faultline.ingest.scl;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The type templates of an SCL file. */
final class Templates {
  private static final int MAX_DEPTH = 8;
  private static final int MAX_STEPS = 1000;

  private final Map<String, Element> types = new HashMap<>();
  private int steps;

  Templates(Element scl) {
    scl.all("DataTypeTemplates")
        .flatMap(templates -> templates.children.stream())
        .forEach(type -> types.putIfAbsent(type.tag + ' ' + type.get("id"), type));
  }

  /** The declaration at a dotted path below a logical node, such as "AmpSv.sVC.scaleFactor". */
  Optional<Element> declaration(Element node, String path) {
    Optional<Element> found = Optional.of(node);
    for (String name : path.split("\\.", -1)) {
      found = found.flatMap(this::typeOf).flatMap(type -> type.child("name", name));
    }
    return found;
  }

  /**
   * The basic types that a declaration puts on the wire under one functional constraint, in order.
   */
  List<String> leaves(Element declaration, String constraint) {
    List<String> leaves = new ArrayList<>();
    steps = 0;
    expand(declaration, constraint, 0, leaves);
    return leaves;
  }

  private void expand(Element declaration, String constraint, int depth, List<String> leaves) {
    boolean other = declaration.tag.equals("DA") && !declaration.get("fc").equals(constraint);
    String basicType = declaration.get("bType");
    if (other || depth > MAX_DEPTH) {
      return;
    } else if (!basicType.isEmpty() && !basicType.equals("Struct")) {
      leaves.add(basicType);
      return;
    }
    for (Element member : typeOf(declaration).map(type -> type.children).orElse(List.of())) {
      // Types can contain each other without end.
      if (++steps > MAX_STEPS) {
        return;
      }
      expand(member, constraint, depth + 1, leaves);
    }
  }

  private Optional<Element> typeOf(Element declaration) {
    String key =
        switch (declaration.tag) {
          case "LN" -> "LNodeType " + declaration.get("lnType");
          case "DO", "SDO" -> "DOType " + declaration.get("type");
          default -> "DAType " + declaration.get("type");
        };
    return Optional.ofNullable(types.get(key));
  }
}
