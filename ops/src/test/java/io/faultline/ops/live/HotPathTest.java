package io.faultline.ops.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.faultline.captures.sim.Scenario;
import io.faultline.captures.write.SvProfile;
import io.faultline.dsp.FaultType;
import io.faultline.ingest.ring.Waiting;
import io.faultline.ops.event.Event;
import io.faultline.ops.site.Site;
import io.faultline.ops.site.SiteFeeder;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class HotPathTest {
  private static final Site SITE = Farm.site(3, 4);
  private static final LiveOptions OPTIONS =
      new LiveOptions(List.of("a", "b"), false, Waiting.SLEEP);

  private final List<Event> events = new CopyOnWriteArrayList<>();

  private static Rehearsal fault(int number, boolean cleared) {
    SiteFeeder feeder = SITE.feeders().get(number);
    Scenario scenario = Scenario.on(feeder.model()).fault(FaultType.BG, Farm.faultKm(number), 1);
    return new Rehearsal(
        feeder.input(), (cleared ? scenario : scenario.neverCleared()).run(), SvProfile.LE_80);
  }

  @Test
  void aStalledOutputCostsNoSampleAndDelaysNoOtherFirst() {
    CompletableFuture<Void> unblocked = new CompletableFuture<>();
    HotPath path =
        new HotPath(
            SITE,
            OPTIONS,
            event -> {
              events.add(event);
              unblocked.join();
            });
    try (path) {
      long second = fault(0, true).play(path, 1000);
      await().until(() -> !events.isEmpty());

      fault(2, true).play(path, fault(1, true).play(path, second));
      path.ring.drain();

      LiveHealth health = path.health(List.of());
      assertThat(events).hasSize(1);
      unblocked.complete(null);
      assertThat(health.ringDrops()).isZero();
      assertThat(health.feeders())
          .allMatch(f -> f.status().firsts() == 1 && f.status().budgetMisses() == 0);
    }
    assertThat(events).hasSize(6).filteredOn(e -> e.stage() == Event.Stage.FINAL).hasSize(3);
  }

  @Test
  void aStreamThatFallsSilentDuringAFaultStillGivesItsFinal() {
    try (HotPath path = new HotPath(SITE, OPTIONS, events::add)) {
      fault(1, false).play(path, 1000);

      await().until(() -> events.size() == 2);
      assertThat(events.get(1).location().distanceKm()).isCloseTo(Farm.faultKm(1), within(0.05));
      assertThat(events.get(1).source()).isEqualTo("a+b");
      assertThat(path.health(List.of()).feeders())
          .extracting(LiveHealth.Feeder::problem)
          .satisfiesExactly(
              why -> assertThat(why).contains("FARM_MU0 was not seen", "FARM_MU1"),
              why -> assertThat(why).contains("FARM_MU1 has gone silent"),
              why -> assertThat(why).contains("FARM_MU2 was not seen"));
    }
  }

  @Test
  void theWarmUpReachesTheLocator() {
    assertThat(WarmUp.run(SITE)).isGreaterThan(15);
  }
}
