package io.faultline.captures;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.faultline.dsp.FaultType;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An invented wind farm and a few simulated captures of it, each with its truth. */
public final class Bundled {
  public static final String SITE_NAME = "demo-site.yaml";

  /**
   * The fault that was simulated.
   *
   * @param from with {@code to}, the section that holds it
   * @param arcVolts 0 for a fault with no arc
   * @param halfCycles after which it went out by itself; 0 when the breaker cleared it
   */
  public record Truth(
      FaultType type,
      String from,
      String to,
      double distanceKm,
      double ohms,
      int arcVolts,
      int halfCycles) {}

  /**
   * One gzipped pcap file, which holds the stream of one feeder.
   *
   * @param story what happened, in a line
   * @param truth null when there was no fault on the feeder
   * @param options the rest of the {@code simulate} command that makes it
   */
  public record Capture(
      String name, String feeder, String story, @Nullable Truth truth, String options) {

    /** The gzipped bytes. */
    public InputStream open() {
      return resource(name);
    }
  }

  private static final List<Capture> CAPTURES =
      List.of(
          new Capture(
              "ridge-bg.pcap.gz",
              "Ridge",
              "A tree on one phase of the overhead line, in a strong wind",
              new Truth(FaultType.BG, "R4", "R5", 8.12, 15, 0, 0),
              "--wind 0.97,0.93,1,0.9,0.96 --angle 200 --start 2026-02-09T02:14:07.400Z"),
          new Capture(
              "ridge-ca.pcap.gz",
              "Ridge",
              "Two conductors clash before the first turbine",
              new Truth(FaultType.CA, "bus", "R1", 3.35, 5, 0, 0),
              "--wind 0.71,0.8,0.77,0.69,0.74 --angle 35 --start 2026-02-09T05:41:52.900Z"),
          new Capture(
              "valley-bcg.pcap.gz",
              "Valley",
              "A digger cuts into the trunk cable",
              new Truth(FaultType.BCG, "V1", "JB", 4.18, 3, 0, 0),
              "--wind 0.55 --angle 310 --start 2026-02-12T09:27:45.600Z"),
          new Capture(
              "valley-behind-bus.pcap.gz",
              "Valley",
              "A fault behind the bus, which must not be located on the feeder",
              null,
              "--behind-bus --type AB --ohms 3 --wind 0.8 --start 2026-02-14T22:50:10.100Z"),
          new Capture(
              "valley-strike-1.pcap.gz",
              "Valley",
              "A wet cable joint strikes, and goes out by itself. No relay acts",
              joint(650, 1),
              "--wind 0.4 --angle 85 --start 2026-02-17T04:12:40.300Z"),
          new Capture(
              "valley-strike-2.pcap.gz",
              "Valley",
              "Six days later it strikes again",
              joint(820, 1),
              "--wind 0.9 --angle 262 --start 2026-02-23T11:48:05.700Z"),
          new Capture(
              "valley-strike-3.pcap.gz",
              "Valley",
              "And a day after that, for a whole cycle",
              joint(560, 2),
              "--wind 0.65 --angle 74 --start 2026-02-24T13:20:58.100Z"),
          new Capture(
              "valley-ag.pcap.gz",
              "Valley",
              "That night the joint fails for good, and the feeder trips",
              joint(700, 0),
              "--wind 0.85 --angle 80 --start 2026-02-25T02:03:31.200Z"));

  private Bundled() {}

  /** The splice in the middle of the last span of Valley's longer branch. */
  private static Truth joint(int arcVolts, int halfCycles) {
    return new Truth(FaultType.AG, "V3", "V4", 7.26, 0, arcVolts, halfCycles);
  }

  public static String siteText() {
    try (InputStream in = resource(SITE_NAME)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** In the order of their times. */
  public static List<Capture> captures() {
    return CAPTURES;
  }

  private static InputStream resource(String name) {
    return Objects.requireNonNull(Bundled.class.getResourceAsStream("bundled/" + name), name);
  }
}
