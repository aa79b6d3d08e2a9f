package io.faultline.ops.commission;

import io.faultline.ops.commission.Finding.Level;
import java.util.ArrayList;
import java.util.List;

/** Collects the findings on one feeder, in the order in which they are told. */
final class Findings {
  private final List<Finding> all = new ArrayList<>();

  List<Finding> list() {
    return List.copyOf(all);
  }

  void addAll(List<Finding> more) {
    all.addAll(more);
  }

  void ok(String topic, String message) {
    add(Level.OK, topic, message);
  }

  void notJudged(String topic, String message) {
    add(Level.NOT_JUDGED, topic, message);
  }

  void warning(String topic, String message) {
    add(Level.WARNING, topic, message);
  }

  void mistake(String topic, String message) {
    add(Level.MISTAKE, topic, message);
  }

  void add(Level level, String topic, String message) {
    all.add(new Finding(level, topic, message));
  }
}
