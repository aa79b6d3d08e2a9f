package io.faultline.ops.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.faultline.captures.Bundled;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Scanner;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BundledCapturesTest {
  /** Kept after the test, so that a change to the simulator can be taken over. */
  private static final Path FRESH = Path.of("target", "bundled");

  @ParameterizedTest
  @MethodSource("io.faultline.captures.Bundled#captures")
  void simulateMakesEachAgainFromItsTruthByteForByte(Bundled.Capture capture, @TempDir Path folder)
      throws Exception {
    Path site = Files.writeString(folder.resolve(Bundled.SITE_NAME), Bundled.siteText());
    Path fresh = FRESH.resolve(capture.name());
    List<Object> args = new ArrayList<>(List.of("simulate", "--site", site, "--out", fresh));
    args.addAll(List.of("--feeder", capture.feeder()));
    args.addAll(new Scanner(capture.options()).tokens().toList());
    Bundled.Truth truth = capture.truth();
    if (truth != null) {
      args.addAll(List.of("--type", truth.type(), "--ohms", truth.ohms()));
      args.addAll(List.of("--at", truth.distanceKm(), "--towards", truth.to()));
      args.addAll(truth.arcVolts() > 0 ? List.of("--arc-volts", truth.arcVolts()) : List.of());
      args.addAll(
          truth.halfCycles() > 0 ? List.of("--half-cycles", truth.halfCycles()) : List.of());
    }

    assertThat(Cli.run(args.toArray()).out())
        .contains(truth == null ? "behind the bus" : truth.from() + " and " + truth.to());
    try (InputStream made = new GZIPInputStream(Files.newInputStream(fresh));
        InputStream bundled = new GZIPInputStream(capture.open())) {
      assertThat(made)
          .withFailMessage(
              "%s differs from the bundled capture of that name", fresh.toAbsolutePath())
          .hasBinaryContent(bundled.readAllBytes());
    }
  }
}
