package io.faultline.ingest.stream;

import io.faultline.ingest.Sample;
import io.faultline.ingest.sv.Quality;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Says why a feeder has no usable samples, and what to do about it. */
final class BusDiagnosis {
  private static final int MOST_LISTED = 24;

  private final Subscriptions site;
  private final FrameCounts counts;
  private final double nominalHz;

  BusDiagnosis(Subscriptions site, FrameCounts counts, double nominalHz) {
    this.site = site;
    this.counts = counts;
    this.nominalHz = nominalHz;
  }

  /** For an input that has ended. */
  BusReport report() {
    List<StreamHealth> streams = Arrays.stream(site.streams).map(Stream::health).toList();
    // With no stream at all, the rejections are the problem itself.
    List<String> warnings = new ArrayList<>(seen().isEmpty() ? List.of() : counts.warnings());
    if (counts.wrongLengths() > 0) {
      warnings.add(
          StreamWarnings.count(counts.wrongLengths(), "frame")
              + " with a wrong Length field used all the same.");
    }
    for (Stream stream : site.streams) {
      StreamWarnings.of(stream).forEach(line -> warnings.add(about(stream.svId) + line));
    }
    warnings.addAll(notices());
    List<String> problems = problems();
    if (site.joins.stream().anyMatch(join -> join.served)) {
      warnings.addAll(problems);
      return new BusReport(null, warnings, counts, streams);
    }
    boolean absent = site.streams.length > 0 && Arrays.stream(site.streams).noneMatch(Stream::seen);
    String problem = absent ? noneOfTheStreams() : String.join("\n", problems);
    return new BusReport(problem, warnings, counts, streams);
  }

  private List<String> problems() {
    List<String> problems = new ArrayList<>();
    site.unreadable.forEach((name, why) -> problems.add("feeder " + name + ": " + why));
    for (FeederJoin join : site.joins) {
      String why = cause(join);
      if (!join.served) {
        problems.add(
            "feeder " + join.name + ": " + Objects.requireNonNullElse(why, "no usable sample."));
      } else if (join.lackedClock) {
        problems.add(
            "feeder " + join.name + ": not watched while its two streams had no common clock.");
      } else if (join.currents.stream.resized() || join.voltages.stream.resized()) {
        problems.add("feeder " + join.name + ": " + why);
      }
    }
    return problems;
  }

  @Nullable String problemNow(String feeder) {
    for (FeederJoin join : site.joins) {
      if (join.name.equals(feeder)) {
        for (Stream stream : List.of(join.currents.stream, join.voltages.stream)) {
          if (stream.counters.samples > 0 && !stream.heard && stream.channels >= stream.width) {
            return "stream "
                + stream.svId
                + " has gone silent. Check the merging unit and its link.";
          }
        }
        return cause(join);
      }
    }
    return site.unreadable.get(feeder);
  }

  private @Nullable String cause(FeederJoin join) {
    for (PhaseReader phases : List.of(join.currents, join.voltages)) {
      String why = cause(join, phases);
      if (why != null) {
        return "stream " + phases.stream.svId + " " + why;
      }
    }
    Stream currents = join.currents.stream;
    Stream voltages = join.voltages.stream;
    if (join.joined() && !join.commonClock()) {
      return ("streams %s (%s) and %s (%s) have no common clock, so their samples cannot be"
              + " aligned. Synchronise both merging units to one clock.")
          .formatted(currents.svId, clockOf(currents), voltages.svId, clockOf(voltages));
    }
    if (join.skewed) {
      return ("streams %s and %s are more than %s ms apart. Check both merging units, their clocks"
              + " and their links.")
          .formatted(currents.svId, voltages.svId, Math.round(FeederJoin.MOST_SKEW_S * 1e3));
    }
    return null;
  }

  private static String clockOf(Stream stream) {
    boolean runsFree = stream.synch != 0 && !stream.clock.absolute;
    return runsFree ? "smpCnt runs free" : StreamHealth.clockName(stream.synch);
  }

  private @Nullable String cause(FeederJoin join, PhaseReader phases) {
    Stream stream = phases.stream;
    if (!stream.seen()) {
      return "was not seen. " + whatWasSeen();
    }
    if (stream.slips.lacksQuality()) {
      return PublisherSlips.NO_QUALITY;
    }
    if (stream.counters.tooNarrow > 0 && stream.channels < stream.width) {
      return "has %s, but the site file uses position %s. Correct its positions."
          .formatted(StreamWarnings.count(stream.channels, "channel"), stream.width);
    }
    if (stream.counters.samples == 0 && !stream.heard) {
      return "came only with the simulate bit, from a test set. --test-mode accepts it.";
    }
    if (!stream.rateKnown) {
      return "has not sent enough frames at a steady pace for its rate to be found.";
    }
    if (!join.rateFits(stream)) {
      return "has %s samples a second. At %s Hz the rate must be from %s to %s."
          .formatted(
              stream.clock.rateHz,
              Math.round(nominalHz),
              Math.round(Sample.MIN_PER_CYCLE * nominalHz),
              Math.round(Sample.MAX_PER_CYCLE * nominalHz));
    }
    if (stream.resized()) {
      return ("changed from %s to %s channels, and has not been used since. Check the site file's"
              + " positions, then start again.")
          .formatted(stream.firstChannels, stream.channels);
    }
    if (stream.sequencer.disputed() && stream.slips.counterProblem(stream).isEmpty()) {
      return "comes from two publishers at once. Give each merging unit an svID of its own.";
    }
    return phases.refusedQuality == 0 ? null : flagged(phases.refusedQuality);
  }

  private static String flagged(int quality) {
    return "flags its values as "
        + Quality.describe(quality).replace("good, ", "")
        + (quality == Quality.TEST ? ". --test-mode accepts them." : ". Check the merging unit.");
  }

  private String noneOfTheStreams() {
    return "none of the site's streams ("
        + listed(Arrays.stream(site.streams).map(stream -> stream.svId).toList())
        + ") is in it. "
        + whatWasSeen();
  }

  private List<String> seen() {
    return IntStream.range(0, site.table.size())
        .filter(number -> number >= site.streams.length || site.streams[number].seen())
        .mapToObj(site.table::name)
        .toList();
  }

  private String whatWasSeen() {
    List<String> seen = seen();
    if (seen.isEmpty()) {
      return counts.whyNoStream();
    }
    return "Streams seen: " + listed(seen) + ". Check sv_id in the site file.";
  }

  private static String listed(List<String> names) {
    int more = names.size() - MOST_LISTED;
    return more <= 0
        ? String.join(", ", names)
        : String.join(", ", names.subList(0, MOST_LISTED)) + " and " + more + " more";
  }

  List<String> notices() {
    List<String> notices = new ArrayList<>();
    for (FeederJoin join : site.joins) {
      noticeValues(join, notices);
      if (join.joined() && join.served) {
        noticeJoin(join, notices);
      }
    }
    for (Stream stream : site.streams) {
      stream.slips.counterProblem(stream).ifPresent(why -> notices.add(about(stream.svId) + why));
      if (stream.counters.revisions > 0 && !stream.resized()) {
        notices.add(
            about(stream.svId)
                + "confRev changed to "
                + Integer.toUnsignedString(stream.confRev)
                + ". Check that the site file's positions and scales still hold.");
      }
    }
    return notices.stream().distinct().toList();
  }

  private static void noticeValues(FeederJoin join, List<String> notices) {
    if (join.served && !join.voltages.alive) {
      notices.add(
          about(join.voltages.stream.svId)
              + (join.currents.alive ? "every voltage" : "every value")
              + " is exactly zero. Check the merging unit's inputs and the site file's positions.");
    }
    for (PhaseReader phases : List.of(join.currents, join.voltages)) {
      if (phases.floats() && !phases.map.float32()) {
        notices.add(
            about(phases.stream.svId)
                + "the values are FLOAT32, which the site file does not say. They were read as"
                + " such, in amperes and volts unless it gives a scale of its own.");
      }
    }
  }

  private static void noticeJoin(FeederJoin join, List<String> notices) {
    Stream currents = join.currents.stream;
    Stream voltages = join.voltages.stream;
    String both = "streams " + currents.svId + " and " + voltages.svId;
    if (currents.synch == 1 && voltages.synch == 1) {
      notices.add(both + " each follow an unnamed local clock, which is taken to be the same one.");
    }
    if (currents.clock.rateHz != voltages.clock.rateHz) {
      notices.add(both + " have different rates. The faster is read at the slower one's instants.");
    }
  }

  private static String about(String svId) {
    return "stream " + svId + ": ";
  }
}
