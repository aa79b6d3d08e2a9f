package io.faultline.captures.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.faultline.captures.Recording;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/** A recording as a COMTRADE record, in primary values and UTC. */
public final class ComtradeWriter {
  /** The form of the data file, with the oldest revision that has it. */
  public enum Encoding {
    /** Text, revision 1999, which every relay test set reads. */
    ASCII(1999, 99_998),
    /** 16-bit integers, revision 1999. */
    BINARY(1999, Short.MAX_VALUE),
    /** The recording's own values, unscaled, revision 2013. */
    FLOAT32(2013, 1_000_000_000);

    private final int revision;
    private final int fullScale;

    Encoding(int revision, int fullScale) {
      this.revision = revision;
      this.fullScale = fullScale;
    }
  }

  public static final List<String> DEFAULT_NAMES = List.of("IA", "IB", "IC", "VA", "VB", "VC");

  private static final String EOL = "\r\n";
  private static final int LONGEST_NAME = 64;
  private static final int MISSING_IN_ASCII = 99_999;
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("dd/MM/uuuu,HH:mm:ss.SSSSSS").withZone(ZoneOffset.UTC);

  private final Recording recording;
  private final String station;
  private final String device;
  private final List<String> names;
  private final Encoding encoding;
  private final List<Integer> order;
  private final List<BigDecimal> unitsPerCount;
  private String timeQuality = "0";

  /** A FLOAT32 record with the default channel names. */
  public ComtradeWriter(Recording recording, String station, String device) {
    this(recording, station, device, DEFAULT_NAMES, Encoding.FLOAT32);
  }

  /** A record with named channels. A name from "1" to "6" also puts its channel in that place. */
  public ComtradeWriter(
      Recording recording, String station, String device, List<String> names, Encoding encoding) {
    this.recording = recording;
    this.station = field(station);
    this.device = field(device);
    this.names = names.stream().map(ComtradeWriter::field).toList();
    this.encoding = encoding;
    order = order(names);
    unitsPerCount = recording.channels().stream().map(c -> unitsPerCount(c, encoding)).toList();
  }

  private static List<Integer> order(List<String> names) {
    List<Integer> numbered =
        IntStream.rangeClosed(1, names.size()).mapToObj(n -> names.indexOf("" + n)).toList();
    Iterator<Integer> others =
        IntStream.range(0, names.size()).filter(c -> !numbered.contains(c)).iterator();
    return numbered.stream().map(c -> c >= 0 ? c : others.next()).toList();
  }

  /** Marks the times as not reliable, which only revision 2013 can say. */
  public void markUnsynchronised() {
    timeQuality = "F";
  }

  /** The configuration file. */
  public byte[] cfg() {
    return configuration(encoding.revision).getBytes(UTF_8);
  }

  /** The data file. */
  public byte[] dat() {
    return encoding == Encoding.ASCII ? text() : binary();
  }

  /** Both as one file, which is always of revision 2013. */
  public byte[] cff() {
    byte[] data = dat();
    String size = encoding == Encoding.ASCII ? "" : ": " + data.length;
    byte[] head =
        (marker("CFG")
                + configuration(2013)
                + marker("INF")
                + marker("HDR")
                + marker("DAT " + encoding + size))
            .getBytes(UTF_8);
    return ByteBuffer.allocate(head.length + data.length).put(head).put(data).array();
  }

  private static String marker(String section) {
    return "--- file type: " + section + " ---" + EOL;
  }

  private String configuration(int revision) {
    List<String> lines = new ArrayList<>();
    lines.add(station + "," + device + "," + revision);
    lines.add("6,6A,0D");
    for (int c : order) {
      lines.add(
          String.join(
              ",",
              String.valueOf(order.indexOf(c) + 1),
              names.get(c),
              String.valueOf("ABC".charAt(c % 3)),
              device,
              c < 3 ? "A" : "V",
              unitsPerCount.get(c).toPlainString(),
              "0,0," + -encoding.fullScale + "," + encoding.fullScale + ",1,1,P"));
    }
    lines.add(number(recording.nominalHz()));
    lines.add("1");
    lines.add(number(recording.rateHz()) + "," + recording.samples());
    lines.add(TIME.format(recording.start()));
    lines.add(TIME.format(recording.trigger()));
    lines.add(encoding.name());
    lines.add("1");
    if (revision >= 2013) {
      lines.addAll(List.of("0,0", timeQuality + ",0"));
    }
    return String.join(EOL, lines) + EOL;
  }

  private byte[] text() {
    StringBuilder rows = new StringBuilder();
    for (int n = 0; n < recording.samples(); n++) {
      rows.append(n + 1).append(',').append(stampUs(n));
      for (int c : order) {
        rows.append(',').append(count(c, n, MISSING_IN_ASCII));
      }
      rows.append(EOL);
    }
    return rows.toString().getBytes(UTF_8);
  }

  private byte[] binary() {
    boolean wide = encoding == Encoding.FLOAT32;
    int rowBytes = 8 + Recording.CHANNELS * (wide ? Float.BYTES : Short.BYTES);
    ByteBuffer rows =
        ByteBuffer.allocate(rowBytes * recording.samples()).order(ByteOrder.LITTLE_ENDIAN);
    for (int n = 0; n < recording.samples(); n++) {
      rows.putInt(n + 1).putInt((int) stampUs(n));
      for (int c : order) {
        if (wide) {
          rows.putFloat(recording.channels().get(c)[n]);
        } else {
          rows.putShort((short) count(c, n, Short.MIN_VALUE));
        }
      }
    }
    return rows.array();
  }

  private long stampUs(int sample) {
    return Math.round(sample * 1e6 / recording.rateHz());
  }

  private int count(int channel, int sample, int missing) {
    float value = recording.channels().get(channel)[sample];
    return Float.isFinite(value)
        ? (int) Math.round(value / unitsPerCount.get(channel).doubleValue())
        : missing;
  }

  private static BigDecimal unitsPerCount(float[] values, Encoding encoding) {
    if (encoding == Encoding.FLOAT32) {
      return BigDecimal.ONE;
    }
    double peak = 1;
    for (float value : values) {
      peak = Float.isFinite(value) ? Math.max(peak, Math.abs(value)) : peak;
    }
    return BigDecimal.valueOf(peak / encoding.fullScale).round(new MathContext(3, RoundingMode.UP));
  }

  private static String number(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  /** The format has no quoting, so a comma or a line break would shift every later field. */
  private static String field(String text) {
    return text.replaceAll("[,\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", " ")
        .strip()
        .codePoints()
        .limit(LONGEST_NAME)
        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
        .toString();
  }
}
