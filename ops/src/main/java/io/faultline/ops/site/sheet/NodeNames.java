package io.faultline.ops.site.sheet;

import io.faultline.ingest.text.Spelling;
import io.faultline.locator.model.Feeder;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** What the names of a cable schedule's nodes say. */
public final class NodeNames {
  /** Such as SUB, Prairie Substation, 34.5 kV Bus 2, SWGR-A, or a breaker such as 52-F1 or CB3. */
  private static final Pattern SUBSTATION =
      Pattern.compile(
          "(?i)(.*[^a-z])?(sub|subst|subs?tn|sub-?station|bus|busbar|swgr|switchgear|switchyard|[coe]?ss|poi|pcc|uw|umspannwerk|set|pdl)([^a-z].*)?"
              + "|(52[-_ a-z]|cb|bkr|breaker)[-_ ]?[a-z]?\\d.*");

  private NodeNames() {}

  /** The node called bus, or else the only one that is named like a substation. */
  public static Optional<String> bus(Collection<String> nodes) {
    List<String> named = nodes.stream().distinct().filter(SUBSTATION.asMatchPredicate()).toList();
    return nodes.stream()
        .filter(Feeder.BUS::equalsIgnoreCase)
        .findFirst()
        .or(() -> named.size() == 1 ? Optional.of(named.get(0)) : Optional.empty());
  }

  /** The same text for the ways in which two sheets name one node, such as T-1 and WTG 01. */
  public static String loosely(String node) {
    return Spelling.bare(node).replaceFirst("^(turbine|wtg|wt|t)(?=\\d)", "");
  }
}
