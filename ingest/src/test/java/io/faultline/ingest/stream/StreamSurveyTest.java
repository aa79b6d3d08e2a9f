package io.faultline.ingest.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.faultline.ingest.Unit;
import io.faultline.ingest.capture.FrameSink;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class StreamSurveyTest {
  private final Unit unit = new Unit();

  private static StreamSurvey.Result survey(List<Unit.Frame> frames) {
    StreamSurvey survey = new StreamSurvey(50);
    frames.forEach(f -> survey.frame(f.bytes, 0, f.bytes.length, FrameSink.ETHERNET, f.stampNs));
    return survey.finish();
  }

  private static StreamSummary only(List<Unit.Frame> frames) {
    List<StreamSummary> streams = survey(frames).streams();
    assertThat(streams).hasSize(1);
    return streams.get(0);
  }

  @Test
  void describesAStreamAndKeepsItsLongestUnbrokenStretch() {
    unit.rateHz = 4800;
    unit.asdus = 2;
    unit.channels = 12;

    StreamSummary stream = only(Bench.without(unit.frames(0, 1000), 200, 230));

    assertThat(stream.health().rateHz()).isEqualTo(4800);
    assertThat(stream.health().samples()).isEqualTo(970);
    assertThat(stream.health().lost()).isEqualTo(30);
    assertThat(stream.appId()).isEqualTo(0x4001);
    assertThat(stream.asdus()).isEqualTo(2);
    assertThat(stream.counter()).isEqualTo(StreamSummary.Counter.EACH_SECOND);
    assertThat(stream.channels()).hasSize(12);
    assertThat(stream.stretchStartNs()).isEqualTo(unit.timeNs(230));
    double[] volts = stream.channels().get(4).values();
    assertThat(volts).hasSize(770);
    assertThat(volts[0] / 100).isCloseTo(Unit.truth(4, unit.timeNs(230), 50), within(0.01));
  }

  @Test
  void oneFrameIsCountedThoughItsRateIsUnknown() {
    unit.asdus = 5;
    unit.counter = n -> 30_000 + n;

    StreamSummary stream = only(unit.frames(0, 5));

    assertThat(stream.health().samples()).isEqualTo(5);
    assertThat(stream.health().rateHz()).isZero();
    assertThat(stream.counter()).isEqualTo(StreamSummary.Counter.FREE_RUNNING);
  }

  @Test
  void countsWhatASlowGeneratorSkips() {
    unit.rateHz = 100;
    unit.counter = n -> n < 10 ? n : n + 5;

    StreamSummary stream = only(unit.frames(0, 60));

    assertThat(stream.health().samples()).isEqualTo(60);
    assertThat(stream.health().lost()).isEqualTo(5);
    assertThat(stream.warnings()).anyMatch(warning -> warning.contains("about 100 a second"));
  }

  @Test
  void reportsQualityAndNumberFormatByChannel() {
    unit.float32 = true;
    unit.quality = n -> n == 7 ? 3 : 0;

    List<StreamSummary.Channel> channels = only(unit.frames(0, 300)).channels();

    assertThat(channels).allMatch(StreamSummary.Channel::float32);
    assertThat(channels.get(0).flaggedSamples()).isZero();
    assertThat(channels.get(1).quality()).isEqualTo(3);
    assertThat(channels.get(1).flaggedSamples()).isOne();
    assertThat(channels.get(4).values()[0]).isEqualTo(27_000);
  }

  @Test
  void aTestSetIsAStreamOfItsOwn() {
    List<Unit.Frame> real = unit.frames(0, 100);
    unit.simulated = true;

    assertThat(survey(Bench.both(real, unit.frames(0, 100))).streams())
        .extracting(stream -> stream.health().simulated())
        .containsExactly(false, true);
  }

  @Test
  void stopsAtItsLimitOfStreamsAndSaysSo() {
    List<Unit.Frame> frames = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      unit.svId = "MU" + i;
      frames.addAll(unit.frames(0, 1));
    }

    StreamSurvey.Result result = survey(frames);

    assertThat(result.streams()).hasSize(256);
    assertThat(result.warnings()).singleElement().asString().contains("first 256 streams");
  }
}
