package io.faultline.ingest.scl;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** An XML element, without its namespace. */
final class Element {
  final String tag;
  final Map<String, String> attributes = new HashMap<>();
  final List<Element> children = new ArrayList<>();
  String text = "";

  Element(String tag) {
    this.tag = tag;
  }

  /** An attribute; empty when it is absent. */
  String get(String attribute) {
    return attributes.getOrDefault(attribute, "");
  }

  /** The elements at the end of a path of tags. */
  Stream<Element> all(String... path) {
    Stream<Element> found = Stream.of(this);
    for (String step : path) {
      found =
          found.flatMap(parent -> parent.children.stream()).filter(child -> child.tag.equals(step));
    }
    return found;
  }

  /** The child, of any tag, whose attribute has a value. */
  Optional<Element> child(String attribute, String value) {
    return children.stream().filter(child -> child.get(attribute).equals(value)).findFirst();
  }
}
