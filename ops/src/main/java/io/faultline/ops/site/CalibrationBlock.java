package io.faultline.ops.site;

import io.faultline.locator.calibration.MeasuredFeeder;
import io.faultline.locator.calibration.SiteErrors;
import io.faultline.locator.calibration.SiteErrors.Row;
import io.faultline.locator.calibration.Unknown;
import io.faultline.locator.calibration.Unknown.Quantity;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.Tag;

/** The {@code calibration} of a site file, which {@code calibrate} writes. */
public final class CalibrationBlock {
  /** Sixteen conductors and forty feeders that have each had a fault. */
  public static final int MAX_ROWS = 600;

  /** How the comment above the block begins. */
  public static final String WRITTEN_BY = "# Written by 'faultline calibrate'";

  private static final String KEY = "calibration";

  /** No correction can take a value to zero. */
  private static final Range VALUE = new Range(-95, 1000);

  private static final Range SPREAD = new Range(-90, 90);

  private CalibrationBlock() {}

  /** The feeders with the file's corrections, if it has any. */
  static List<SiteFeeder> apply(
      Block top, List<SiteFeeder> feeders, Function<SiteFeeder, MeasuredFeeder> measured) {
    Value block = top.optional(KEY).orElse(null);
    if (block == null) {
      return feeders;
    }
    Map<Unknown, Row> rows = new LinkedHashMap<>();
    List<MeasuredFeeder> stated = feeders.stream().map(measured).toList();
    for (Value entry : block.list(MAX_ROWS)) {
      Row row = Block.read(entry, CalibrationBlock::row);
      if (rows.put(row.unknown(), row) != null) {
        entry.wrong("this correction is given twice. Run 'faultline calibrate' again.");
      } else if (block.mistakes().count() == 0
          && stated.stream().noneMatch(feeder -> feeder.unknowns().contains(row.unknown()))) {
        entry.wrong(
            "the site no longer has "
                + Mistakes.quoted(row.unknown().owner())
                + ". Remove 'calibration', and run 'faultline calibrate' again.");
      }
    }
    if (rows.isEmpty() || block.mistakes().count() > 0) {
      return feeders;
    }
    SiteErrors errors = SiteErrors.of(List.copyOf(rows.values()));
    return feeders.stream()
        .map(feeder -> feeder.corrected(errors.applyTo(measured.apply(feeder))))
        .toList();
  }

  private static Row row(Block block) {
    Quantity[] all = Quantity.values();
    String[] keys = Arrays.stream(all).map(Quantity::key).toArray(String[]::new);
    return new Row(
        new Unknown(
            all[block.required("correct").map(v -> v.choice(keys)).orElse(0)], block.name("of")),
        block.number("by", VALUE),
        block.required("spread").map(v -> v.list(MAX_ROWS)).orElse(List.of()).stream()
            .map(v -> v.number(SPREAD))
            .toList());
  }

  /** The site as it was before any calibration. */
  public static Site removedFrom(Site site, String name) throws SiteException {
    MappingNode root = YamlText.parse(site.settings(), name);
    List<NodeTuple> others =
        root.getValue().stream()
            .filter(
                entry ->
                    !(entry.getKeyNode() instanceof ScalarNode key
                        && key.getValue().equalsIgnoreCase(KEY)))
            .toList();
    if (others.size() == root.getValue().size()) {
      return site;
    }
    return SiteReader.parse(
        SiteReader.placeholderMark(site.settings())
            + YamlText.write(new MappingNode(Tag.MAP, others, FlowStyle.BLOCK)),
        name);
  }

  /** A whole site file: that of a site with no calibration, and then this one. */
  public static String addedTo(Site site, SiteErrors errors, int findings) throws SiteException {
    MappingNode root = YamlText.parse(site.settings(), site.name());
    String own = site.settings().stripTrailing();
    // A key can follow the user's own text, comments and all, only if that is a plain block.
    boolean plain =
        root.getFlowStyle() == FlowStyle.BLOCK
            && root.getStartMark().getColumn() == 0
            && own.lines().noneMatch(line -> line.startsWith("..."));
    root.setFlowStyle(FlowStyle.BLOCK);
    StringBuilder text =
        new StringBuilder(
            plain
                ? own.replace("\r\n", "\n") + "\n"
                : SiteReader.placeholderMark(own) + YamlText.write(root));
    text.append(
        """

        %s from confirmed faults (%d). The values above are unchanged, and each
        # is corrected 'by' its row here. A 'spread' holds the error that is left, and how it goes with the others.
        # Do not edit the rows. Remove them all if you change a conductor, a CT or a VT.
        %s:
        """
            .formatted(WRITTEN_BY, findings, KEY));
    for (Row row : errors.rows()) {
      String spread =
          row.spread().stream().map(CalibrationBlock::number).collect(Collectors.joining(", "));
      text.append(
          "  - {correct: %s, of: '%s', by: %s, spread: [%s]}\n"
              .formatted(
                  row.unknown().quantity().key(),
                  row.unknown().owner().replace("'", "''"),
                  number(row.value()),
                  spread.replaceFirst("(, 0)+$", "")));
    }
    return text.toString();
  }

  /** Four decimals of a percent are a centimetre in 10 km. */
  private static String number(double value) {
    return BigDecimal.valueOf(value)
        .setScale(4, RoundingMode.HALF_EVEN)
        .stripTrailingZeros()
        .toPlainString();
  }
}
