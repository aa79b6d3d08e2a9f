package io.faultline.ingest.comtrade;

import io.faultline.ingest.ChannelMap;
import io.faultline.ingest.FeederInput;
import io.faultline.ingest.InputException;
import io.faultline.ingest.Sample;
import io.faultline.ingest.file.InputFile;
import io.faultline.ingest.record.RecordReplay;
import io.faultline.ingest.record.RecordSource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** What a replay at 50 Hz delivered. */
final class Played {
  /** A sample, with its time from the first one. */
  record Instant(int feeder, int flags, double timeS, List<Double> values) {}

  final List<Instant> samples = new ArrayList<>();
  final List<Integer> ended = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();
  double rateHz;
  long firstNs;

  static FeederInput feeder(String name, String... currents) {
    return new FeederInput(
        name,
        new ChannelMap(null, List.of(), 1, false, false, List.of(currents)),
        ChannelMap.leVoltages("MU"));
  }

  static Played of(Path file, FeederInput... feeders) throws InputException {
    Played played = new Played();
    RecordReplay.of(
            source(file, played.warnings::add),
            feeders.length == 0 ? List.of(feeder("F1")) : List.of(feeders),
            null,
            50,
            played.warnings::add)
        .play(played::take);
    return played;
  }

  static RecordSource source(Path file, Consumer<String> warnings) throws InputException {
    return new ComtradeFormat().open(InputFile.of(file), null, warnings);
  }

  void take(Sample s) {
    if (s.flags == Sample.END) {
      ended.add(s.feeder);
      return;
    }
    firstNs = samples.isEmpty() ? s.timeNs : firstNs;
    rateHz = s.rateHz;
    samples.add(
        new Instant(
            s.feeder,
            s.flags,
            (s.timeNs - firstNs) * 1e-9,
            List.of(s.ia, s.ib, s.ic, s.va, s.vb, s.vc)));
  }

  List<Instant> flagged(int flag) {
    return samples.stream().filter(sample -> (sample.flags() & flag) != 0).toList();
  }

  /** The largest error of any good sample, as a share of the peak. */
  double worstError() {
    return worstError(0, Double.MAX_VALUE);
  }

  double worstError(double fromS, double toS) {
    double shiftS = (firstNs % 1_000_000_000 - 500_000_000) * 1e-9;
    double worst = Double.NaN;
    for (Instant sample : samples) {
      boolean counts =
          (sample.flags() & Sample.BAD_QUALITY) == 0
              && sample.timeS() >= fromS
              && sample.timeS() <= toS;
      for (int c = 0; counts && c < 6; c++) {
        double error =
            Math.abs(sample.values().get(c) - SineRecorder.truth(c, sample.timeS() + shiftS))
                / (c < 3 ? SineRecorder.PEAK_A : SineRecorder.PEAK_V);
        worst = Double.isNaN(worst) ? error : Math.max(worst, error);
      }
    }
    return worst;
  }
}
