package io.faultline.captures.sim;

import io.faultline.captures.Recording;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** The six measuring chains, and the samples that they take. */
final class Instruments {
  private final Scenario scenario;
  private final Channel[] channels = new Channel[Recording.CHANNELS];
  private final List<CtCore> cores = new ArrayList<>();
  private final float[][] samples;
  private final Random noise;
  private int blownFuse = -1;

  Instruments(Scenario scenario, int sampleCount, int stepsPerSample) {
    this.scenario = scenario;
    samples = new float[Recording.CHANNELS][sampleCount];
    noise = new Random(scenario.noiseSeed);
    double stepsPerCycle = scenario.rateHz * stepsPerSample / scenario.frequencyHz;
    for (int c = 0; c < channels.length; c++) {
      channels[c] =
          new Channel(
              scenario.errors.ratioPercent().get(c),
              scenario.errors.angleDeg().get(c),
              stepsPerSample,
              stepsPerCycle);
    }
    for (int p = 0; p < 3 && Double.isFinite(scenario.ctSaturationAmps); p++) {
      cores.add(new CtCore(scenario.ctSaturationAmps, 2 * Math.PI / stepsPerCycle));
    }
  }

  void blowFuse(int phase) {
    blownFuse = phase;
  }

  /** Takes one step's primary values, in the order in which the phases peak. */
  void feed(double[] amps, double[] volts) {
    for (int name = 0; name < 3; name++) {
      int p = scenario.acbRotation ? (3 - name) % 3 : name;
      channels[name].feed(cores.isEmpty() ? amps[p] : cores.get(p).pass(amps[p]));
      channels[3 + name].feed(name == blownFuse ? 0 : volts[p]);
    }
  }

  void sample(int n) {
    for (int c = 0; c < channels.length; c++) {
      double rms = c < 3 ? scenario.noiseAmps : scenario.noiseVolts;
      samples[c][n] = (float) (channels[c].read() + (rms > 0 ? rms * noise.nextGaussian() : 0));
    }
  }

  List<float[]> channels() {
    return List.of(samples);
  }
}
