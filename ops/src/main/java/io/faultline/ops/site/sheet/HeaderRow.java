package io.faultline.ops.site.sheet;

import io.faultline.ingest.InputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which column of a grid holds what. A header may go on in a second row, as with a row of units.
 */
final class HeaderRow {
  static final int WITHIN_ROWS = 50;

  private static final Pattern METAL = Pattern.compile("(?i)|al|alu|alum|alumini?um|cu|copper");

  private final Grid grid;
  private final TableKind kind;
  private final int index;
  private final int depth;
  private final List<Heading> headings;
  private final Map<String, List<Integer>> columns = new HashMap<>();

  private HeaderRow(Grid grid, TableKind kind, int index, int depth) {
    this.grid = grid;
    this.kind = kind;
    this.index = index;
    this.depth = depth;
    List<Grid.Line> lines = grid.lines().subList(index, index + depth);
    headings =
        IntStream.range(0, lines.stream().mapToInt(line -> line.cells().size()).max().orElse(0))
            .mapToObj(
                c ->
                    Heading.of(
                        lines.stream().map(line -> line.cell(c)).collect(Collectors.joining(" "))))
            .toList();
    // A table that is headed with the site file's own keys means them, whatever else it has.
    boolean byKeys = kind.required().stream().allMatch(key -> !matching(key, key).isEmpty());
    kind.headings()
        .forEach(
            (key, patterns) ->
                Stream.concat(Stream.of(key).filter(own -> byKeys), patterns.stream())
                    .map(pattern -> matching(key, pattern))
                    .filter(found -> !found.isEmpty())
                    .findFirst()
                    .ifPresent(found -> columns.put(key, found)));
  }

  /** The header, or else the row that comes nearest to being one. */
  static Optional<HeaderRow> find(Grid grid, TableKind kind) {
    HeaderRow best = null;
    for (int i = 0; i < Math.min(grid.lines().size(), WITHIN_ROWS); i++) {
      if (grid.lines().get(i).filled().size() < 2) {
        continue;
      }
      HeaderRow one = new HeaderRow(grid, kind, i, 1);
      HeaderRow two =
          i + 1 < grid.lines().size() && one.found() > 0 ? new HeaderRow(grid, kind, i, 2) : one;
      HeaderRow header =
          two.lacking().isEmpty() && (one.lacking().isPresent() || two.endsInUnits()) ? two : one;
      if (header.lacking().isEmpty()) {
        return Optional.of(header);
      }
      best = header.found() > (best == null ? 0 : best.found()) ? header : best;
    }
    return Optional.ofNullable(best);
  }

  private boolean endsInUnits() {
    return grid.lines().get(index + depth - 1).cells().stream()
        .map(Heading::of)
        .allMatch(Heading::isOnlyAUnit);
  }

  private List<Integer> matching(String key, String pattern) {
    return IntStream.range(0, headings.size())
        .filter(c -> headings.get(c).words().matches(pattern) && suits(key, c))
        .boxed()
        .toList();
  }

  private boolean suits(String key, int column) {
    return switch (key) {
      case "length" -> Heading.LENGTH_UNITS.contains(unit(column));
      case "rating" -> unit(column).matches("[mk]w");
      case "material" -> holdsMetals(column);
      case "conductor" -> !holdsMetals(column) || matching("size", ".*size").isEmpty();
      default -> true;
    };
  }

  private boolean holdsMetals(int column) {
    return body().stream().limit(3).allMatch(line -> METAL.matcher(line.cell(column)).matches())
        && body().stream().anyMatch(line -> !line.cell(column).isEmpty());
  }

  /** From the heading, or else from the first value, as in "1,620 ft". */
  String unit(int column) {
    if (column < 0 || !headings.get(column).unit().isEmpty()) {
      return column < 0 ? "" : headings.get(column).unit();
    }
    return body().stream()
        .map(line -> line.cell(column))
        .filter(cell -> cell.matches("\\d.*"))
        .findFirst()
        .map(cell -> Heading.of(cell.replaceFirst("^[\\d., ]+", "").replace("'", "ft")).unit())
        .orElse("");
  }

  int found() {
    return (int) kind.required().stream().filter(this::has).count();
  }

  private boolean has(String key) {
    return columns.containsKey(key) || (key.equals("type") && columns.containsKey("rating"));
  }

  /** The first key that it needs and has no column for. */
  Optional<String> lacking() {
    return kind.required().stream().filter(key -> !has(key)).findFirst();
  }

  /** Throws unless it has each column that it needs, and just once. */
  void check() throws InputException {
    Optional<String> lacking = lacking();
    if (lacking.isPresent()) {
      throw grid.wrong(
          line().number(),
          "the header has no column '%s'. %s"
              .formatted(lacking.get().replace("length", "length_km"), kind.advice()));
    }
    for (String key : kind.required()) {
      List<Integer> same = columns(key);
      // The same length may be given in two units.
      if (same.stream().map(c -> key.equals("length") ? unit(c) : "").distinct().count()
          < same.size()) {
        throw grid.wrong(
            line().number(), "two columns are headed '" + key + "', or mean it. Rename one.");
      }
    }
  }

  List<Integer> columns(String key) {
    return columns.getOrDefault(key, List.of());
  }

  /** -1 when there is none. */
  int column(String key) {
    return columns(key).stream().findFirst().orElse(-1);
  }

  /** The columns whose headings mean nothing here. */
  IntStream unknownColumns() {
    return IntStream.range(0, headings.size())
        .filter(c -> columns.values().stream().noneMatch(known -> known.contains(c)));
  }

  Heading heading(int column) {
    return headings.get(column);
  }

  int width() {
    return headings.size();
  }

  Grid.Line line() {
    return grid.lines().get(index);
  }

  /** Whether the row repeats the header, as at the top of a printed page. */
  boolean isRepeatedBy(Grid.Line row) {
    return grid.lines().subList(index, index + depth).stream()
        .anyMatch(line -> line.filled().equals(row.filled()));
  }

  List<Grid.Line> titles() {
    return grid.lines().subList(0, index);
  }

  List<Grid.Line> body() {
    return grid.lines().subList(index + depth, grid.lines().size());
  }

  Grid grid() {
    return grid;
  }
}
