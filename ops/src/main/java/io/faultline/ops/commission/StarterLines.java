package io.faultline.ops.commission;

import io.faultline.ops.text.Plain;
import java.util.ArrayList;
import java.util.List;

/** The lines of a starter file, with their comments aligned. */
final class StarterLines {
  /** Marks each value that no input gave. {@code check} lists the lines that still have it. */
  static final String PLACEHOLDER = "PLACEHOLDER";

  private final List<String> lines = new ArrayList<>();

  String text() {
    return String.join("\n", lines) + "\n";
  }

  void placeholder(String line, String advice) {
    add(line, PLACEHOLDER + ": " + advice);
  }

  void add(String line, String comment) {
    lines.add(
        "%-32s  # %s".formatted(line, Plain.line(comment).replaceAll("[\\p{Cn}\\p{Cs}]", "?")));
  }

  void add(String line) {
    lines.add(line);
  }
}
