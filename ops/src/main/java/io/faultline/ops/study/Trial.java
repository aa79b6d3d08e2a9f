package io.faultline.ops.study;

import io.faultline.captures.Recording;
import io.faultline.captures.write.SvWriter;
import io.faultline.dsp.FaultType;
import io.faultline.ingest.ChannelMap;
import io.faultline.ingest.FeederInput;
import io.faultline.ingest.stream.ProcessBus;
import io.faultline.ops.event.Event;
import io.faultline.ops.pipeline.Pipeline;
import io.faultline.ops.site.Site;
import io.faultline.ops.site.SiteFeeder;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;

/** Takes a case through all that a real fault passes: frames, samples, phasors and records. */
final class Trial {
  private static final String SOURCE = "study";

  private final Bench bench;
  private final Site site;

  Trial(Bench bench) {
    this.bench = bench;
    site = alone(bench.site(), bench.feeder());
  }

  /** The site with only one feeder, which gets a 9-2LE stream if it has only records. */
  private static Site alone(Site site, SiteFeeder feeder) {
    FeederInput input = feeder.input();
    if (input.currents().svId() == null || input.voltages().svId() == null) {
      input =
          new FeederInput(
              input.name(), ChannelMap.leCurrents(SOURCE), ChannelMap.leVoltages(SOURCE));
    }
    return new Site(
        site.name(),
        site.frequencyHz(),
        site.voltageKv(),
        site.acbRotation(),
        site.cycleBudget(),
        site.accuracy(),
        List.of(new SiteFeeder(input, feeder.model(), feeder.pickup())),
        site.source(),
        site.lengthUnit(),
        ZoneOffset.UTC,
        site.settings());
  }

  /** Each case has a pipeline of its own, so that none can depend on which ran before it. */
  Result run(Case drawn) {
    Recording recording = drawn.scenario(bench).run();
    List<Event> events = new ArrayList<>();
    try (Pipeline pipeline = Pipeline.inline(site, SOURCE, events::add)) {
      ProcessBus bus = new ProcessBus(site.inputs(), site.frequencyHz(), false, pipeline);
      new SvWriter(bench.profile()).add(site.inputs().get(0), recording).send(bus);
      bus.finish();
    }
    return Result.judge(drawn, faultAmps(recording, drawn.type()), events, bench.model());
  }

  /** Over the last cycle before the contacts part. */
  private double faultAmps(Recording recording, FaultType type) {
    double perCycle = recording.rateHz() / recording.nominalHz();
    double beforeS = Duration.between(recording.start(), recording.trigger()).toNanos() * 1e-9;
    int end = (int) (beforeS * recording.rateHz() + bench.clearCycles() * perCycle);
    int samples = (int) Math.round(perCycle);
    double most = 0;
    for (int phase = 0; phase < 3; phase++) {
      float[] amps = recording.channels().get(phase);
      double squares = 0;
      for (int n = end - samples; n < end && type.involves(phase); n++) {
        squares += (double) amps[n] * amps[n];
      }
      most = Math.max(most, Math.sqrt(squares / samples));
    }
    return most;
  }
}
