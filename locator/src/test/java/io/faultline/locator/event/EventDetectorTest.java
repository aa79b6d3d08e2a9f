package io.faultline.locator.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.faultline.dsp.FaultType;
import io.faultline.dsp.Verdict;
import io.faultline.dsp.detect.InputSupervision.Blindness;
import io.faultline.locator.Oscillogram;
import io.faultline.locator.event.EventReport.Final;
import io.faultline.locator.event.EventReport.First;
import io.faultline.locator.model.Feeder;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The hot path's side of the hand-over. */
class EventDetectorTest implements DetectorListener {
  private final Feeder feeder = Oscillogram.collector();
  private final MonitorSettings settings = MonitorSettings.defaultsFor(feeder);
  private final EventDetector detector = new EventDetector(feeder, settings, this);
  private final List<Long> offeredNs = new ArrayList<>();
  private final List<EventRecording> closed = new ArrayList<>();
  private final List<Blindness> blindness = new ArrayList<>();
  private int refusals;
  private double lastHz;
  private double lastAmps;

  @Override
  public boolean firstDistance(FirstDistance first) {
    offeredNs.add(first.delayNs());
    return refusals-- <= 0;
  }

  @Override
  public void eventClosed(EventRecording recording) {
    EventRecording copy = new EventRecording();
    copy.copyFrom(recording);
    closed.add(copy);
  }

  @Override
  public void cycleEnded(double amps, double volts, double frequencyHz, Blindness blind) {
    lastAmps = amps;
    lastHz = frequencyHz;
    blindness.add(blind);
  }

  @Test
  void aFirstDistanceForWhichThereIsNoRoomIsOfferedAgain() {
    refusals = 2;

    play(fault());

    assertThat(offeredNs).hasSize(3);
    assertThat(offeredNs.get(1) - offeredNs.get(0)).isEqualTo(10_000_000);
    assertThat(closed).singleElement().matches(EventRecording::firstSent);
  }

  @Test
  void oneThatNeverFoundRoomComesFromTheColdPath() {
    refusals = Integer.MAX_VALUE;

    play(fault());

    List<EventReport> reports =
        new EventAnalysis(feeder, settings, List.of()).analyse(closed.get(0));
    assertThat(reports).hasExactlyElementsOfTypes(First.class, Final.class);
    assertThat(reports.get(0).warnings()).anyMatch(said -> said.startsWith("late"));
  }

  @Test
  void aCopiedRecordingOutlivesTheNextInput() {
    play(fault());
    play(new Oscillogram(feeder, 300).fault(FaultType.BC, "B", 1, 0, 7, 12));

    EventAnalysis analysis = new EventAnalysis(feeder, settings, List.of("a placeholder"));
    Final last = (Final) analysis.analyse(closed.get(0)).get(0);
    assertThat(last.estimate().type()).isEqualTo(FaultType.AG);
    assertThat(last.warnings()).containsExactly("a placeholder");
  }

  @Test
  void eachInputIsVouchedForByItself() {
    play(fault());
    play(new Oscillogram(feeder, 300, 2, 80));
    detector.end();

    assertThat(closed)
        .extracting(recording -> recording.verdict)
        .endsWith(Verdict.RECORD_TOO_SHORT)
        .hasSize(2);
  }

  @Test
  void tellsOfEachCycle() {
    play(new Oscillogram(feeder, 300));

    assertThat(blindness).hasSize(15).containsOnlyNulls();
    assertThat(lastAmps).isCloseTo(300, within(0.1));
    assertThat(lastHz).isCloseTo(50, within(1e-3));
  }

  @Test
  void ownsUpToALastingBlindness() {
    play(new Oscillogram(feeder, 300, 40, 80).change(5, 40, (cycle, c, x) -> c == 3 ? 0 : x));

    assertThat(blindness).endsWith(Blindness.UNBALANCED);
  }

  @Test
  void oneWildSampleStartsNoEvent() {
    play(new Oscillogram(feeder, 300).change(6, 6.01, (cycle, c, x) -> c == 1 ? 1e5 : x));

    assertThat(offeredNs).isEmpty();
    assertThat(closed).isEmpty();
  }

  @Test
  void thePickupFollowsTheFeeder() {
    // A tenth of 22.8 MW at 33 kV, and 2 % of 19.05 kV over 8.33 ohm.
    assertThat(Pickup.derivedFrom(feeder).currentA()).isCloseTo(39.9, within(0.1));
    assertThat(Pickup.derivedFrom(Oscillogram.plainLine()).currentA()).isCloseTo(45.8, within(0.1));
  }

  private Oscillogram fault() {
    return new Oscillogram(feeder, 300).fault(FaultType.AG, "B", 3, 1, 5, 10).open(10.6);
  }

  private void play(Oscillogram record) {
    detector.restart(4000);
    for (int n = 0; n < record.length(); n++) {
      double[] x = record.sample(n);
      detector.stamp(n * 250_000L, n * 250_000L, false);
      detector.add(x[0], x[1], x[2], x[3], x[4], x[5], 0);
    }
    detector.end();
  }
}
