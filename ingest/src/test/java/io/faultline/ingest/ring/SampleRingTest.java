package io.faultline.ingest.ring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.faultline.ingest.Sample;
import io.faultline.ingest.SampleSink;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(60)
class SampleRingTest {
  private static final int SLOTS = 64;

  private record Got(int feeder, int flags, long instant) {}

  private final List<Got> got = new ArrayList<>();
  private final CompletableFuture<Void> gate = new CompletableFuture<>();
  private final List<Throwable> failures = new ArrayList<>();
  private final Sample sample = new Sample();

  private void keep(Sample taken) {
    gate.join();
    got.add(new Got(taken.feeder, taken.flags, taken.timeNs / 250_000));
  }

  private void give(SampleRing ring, int from, int to) {
    sample.rateHz = 4000;
    for (long instant = from; instant < to; instant++) {
      sample.timeNs = instant * 250_000;
      ring.accept(sample);
    }
    ring.wake();
  }

  @Test
  void aReplayWaitsForRoomAndLosesNothing() {
    gate.complete(null);
    try (SampleRing ring = SampleRing.waiting(this::keep)) {
      give(ring, 0, 200_000);
    }
    assertThat(got.stream().map(Got::instant).toList())
        .isEqualTo(LongStream.range(0, 200_000).boxed().toList());
  }

  @Test
  void everyFieldCrossesTheRing() throws IllegalAccessException {
    byte value = 1;
    for (Field field : Sample.class.getFields()) {
      if (!Modifier.isStatic(field.getModifiers())) {
        field.setByte(sample, value++);
      }
    }
    List<Sample> slots = new ArrayList<>();
    try (SampleRing ring = SampleRing.waiting(slots::add)) {
      ring.accept(sample);
    }
    assertThat(slots.get(0)).isNotSameAs(sample).usingRecursiveComparison().isEqualTo(sample);
  }

  @ParameterizedTest
  @EnumSource
  void aShortOverflowIsCountedAndEachInstantMarkedAsLost(Waiting waiting) {
    try (SampleRing ring =
        SampleRing.dropping(
            SLOTS, 1, waiting, this::keep, (feeder, error) -> failures.add(error))) {
      give(ring, 0, SLOTS + 10);
      assertThat(ring.dropped()).isEqualTo(10);
      assertThat(ring.depth()).isEqualTo(SLOTS);
      gate.complete(null);
      ring.drain();
      give(ring, SLOTS + 10, SLOTS + 20);
    }
    assertThat(got.stream().map(Got::instant).toList())
        .isEqualTo(LongStream.range(0, SLOTS + 20).boxed().toList());
    assertThat(got)
        .allMatch(
            g -> (g.flags() == Sample.LOST) == (g.instant() >= SLOTS && g.instant() < SLOTS + 10));
  }

  @Test
  void anOverflowOfAnyLengthEndsByItself() {
    for (int missed : new int[] {20, 60, 64, 65, 5000}) {
      CompletableFuture<Void> open = new CompletableFuture<>();
      List<Integer> flags = new ArrayList<>();
      try (SampleRing ring =
          SampleRing.dropping(
              SLOTS,
              1,
              Waiting.SLEEP,
              s -> {
                open.join();
                flags.add(s.flags);
              },
              (feeder, error) -> failures.add(error))) {
        give(ring, 0, SLOTS + missed);
        open.complete(null);
        ring.drain();
        give(ring, SLOTS + missed, SLOTS + missed + 20);
      }
      assertThat(flags).endsWith(0).containsAnyOf(Sample.RESTART, Sample.LOST);
    }
  }

  @Test
  void anEndIsNeverDropped() {
    try (SampleRing ring =
        SampleRing.dropping(
            SLOTS, 2, Waiting.SLEEP, this::keep, (feeder, error) -> failures.add(error))) {
      give(ring, 0, SLOTS + 5);
      sample.feeder = 1;
      sample.flags = Sample.END;
      ring.accept(sample);
      gate.complete(null);
    }
    assertThat(got).hasSize(SLOTS + 1).endsWith(new Got(1, Sample.END, 0));
  }

  @Test
  void aFailingSinkIsCountedLiveAndThrownInAReplay() {
    gate.complete(null);
    SampleSink failing =
        s -> {
          if (s.timeNs == 0) {
            throw new ArithmeticException("boom");
          }
          keep(s);
        };
    try (SampleRing live =
            SampleRing.dropping(
                SLOTS, 1, Waiting.SLEEP, failing, (feeder, error) -> failures.add(error));
        SampleRing replay = SampleRing.waiting(failing)) {
      give(live, 0, 5);
      live.drain();
      assertThat(failures).singleElement().isInstanceOf(ArithmeticException.class);
      assertThat(got).hasSize(4);
      give(replay, 0, 5);
      assertThatThrownBy(replay::drain).hasMessageContaining("boom");
    }
  }
}
