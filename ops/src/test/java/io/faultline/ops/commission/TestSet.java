package io.faultline.ops.commission;

import io.faultline.captures.Recording;
import io.faultline.captures.write.ComtradeWriter;
import io.faultline.captures.write.SvProfile;
import io.faultline.captures.write.SvWriter;
import io.faultline.ingest.ChannelMap;
import io.faultline.ingest.FeederInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.IntStream;

/**
 * A test set: six steady sinusoids, by default those of a 22 kV feeder that sends 250 A to the bus.
 */
final class TestSet {
  static final FeederInput MU7 =
      new FeederInput("F1", ChannelMap.leCurrents("MU7"), ChannelMap.leVoltages("MU7"));

  final double[] rms = {250, 250, 250, 12_700, 12_700, 12_700};
  final double[] degrees = {175, 55, -65, 0, -120, 120};
  double hz = 50;
  int samples = 800;

  /** Sets the currents, at an angle to their voltages. */
  TestSet load(double amperes, double leadDeg) {
    for (int phase = 0; phase < 3; phase++) {
      rms[phase] = amperes;
      degrees[phase] = degrees[3 + phase] + leadDeg;
    }
    return this;
  }

  TestSet scale(double factor, int... channels) {
    IntStream.of(channels).forEach(c -> rms[c] *= factor);
    return this;
  }

  TestSet swap(int first, int second) {
    double angle = degrees[first];
    degrees[first] = degrees[second];
    degrees[second] = angle;
    return this;
  }

  Recording recording() {
    double nominalHz = hz > 55 ? 60 : 50;
    Instant start = Instant.parse("2025-05-05T05:05:05Z");
    return new Recording(
        start,
        start,
        80 * nominalHz,
        nominalHz,
        IntStream.range(0, 6).mapToObj(c -> wave(c, 80 * nominalHz)).toList());
  }

  private float[] wave(int channel, double rateHz) {
    float[] values = new float[samples];
    for (int n = 0; n < samples; n++) {
      values[n] =
          (float)
              (Math.sqrt(2)
                  * rms[channel]
                  * Math.cos(2 * Math.PI * hz * n / rateHz + Math.toRadians(degrees[channel])));
    }
    return values;
  }

  Path capture(Path folder, FeederInput... inputs) throws IOException {
    SvWriter writer = new SvWriter(SvProfile.LE_80);
    for (FeederInput input : inputs.length == 0 ? new FeederInput[] {MU7} : inputs) {
      writer.add(input, recording());
    }
    return Files.write(folder.resolve("load.pcap"), writer.pcap());
  }

  Path record(Path folder, String station) throws IOException {
    return Files.write(
        folder.resolve("load.cff"), new ComtradeWriter(recording(), station, "relay").cff());
  }
}
