package io.faultline.ingest;

import java.util.List;
import java.util.Locale;

/**
 * What marks a record as one feeder's. Each list that has patterns must have one that matches, in
 * any letter case. In a pattern, {@code *} stands for any text and {@code ?} for one character.
 *
 * @param paths each matches any run of whole names in the record's path
 */
public record RecordClaim(List<String> stations, List<String> devices, List<String> paths) {
  public static final RecordClaim NONE = new RecordClaim(List.of(), List.of(), List.of());

  public RecordClaim {
    stations = List.copyOf(stations);
    devices = List.copyOf(devices);
    paths = List.copyOf(paths);
  }

  public boolean isMade() {
    return !equals(NONE);
  }

  public boolean covers(String station, String device, String path) {
    List<String> runs =
        paths.stream()
            .map(run -> "*/" + run.replace('\\', '/').replaceAll("^\\.?/|/$", "") + "/*")
            .toList();
    return isMade()
        && any(stations, station)
        && any(devices, device)
        && any(runs, "/" + path.replace('\\', '/') + "/");
  }

  private static boolean any(List<String> patterns, String text) {
    return patterns.isEmpty()
        || patterns.stream().anyMatch(pattern -> matches(fold(pattern), fold(text)));
  }

  private static String fold(String text) {
    return text.strip().replaceAll("\\s+", " ").toLowerCase(Locale.ROOT);
  }

  /** Not a regular expression, whose time can grow with the power of the number of stars. */
  private static boolean matches(String pattern, String text) {
    int p = 0;
    int t = 0;
    int afterStar = -1;
    int starEnd = 0;
    while (t < text.length()) {
      if (p < pattern.length() && pattern.charAt(p) == '*') {
        afterStar = ++p;
        starEnd = t;
      } else if (p < pattern.length()
          && (pattern.charAt(p) == '?' || pattern.charAt(p) == text.charAt(t))) {
        p++;
        t++;
      } else if (afterStar >= 0) {
        p = afterStar;
        t = ++starEnd;
      } else {
        return false;
      }
    }
    return pattern.substring(p).chars().allMatch(c -> c == '*');
  }
}
