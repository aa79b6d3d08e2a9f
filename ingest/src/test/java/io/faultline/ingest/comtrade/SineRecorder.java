package io.faultline.ingest.comtrade;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;

/** Writes records of a known signal: 200 A and 19 kV at 50 Hz, as IA IB IC VA VB VC. */
final class SineRecorder {
  static final double PEAK_A = 200 * Math.sqrt(2);
  static final double PEAK_V = 19_000 * Math.sqrt(2);
  private static final double[] GAIN = {0.01, 1};

  String identity = "Moor,Relay 7,1999";
  List<String> channels =
      new ArrayList<>(List.of("IA,A,,A", "IB,B,,A", "IC,C,,A", "VA,A,,V", "VB,B,,V", "VC,C,,V"));
  String ratio = ",1,1,P";
  double[] skewUs = new double[6];
  List<String> rates = new ArrayList<>();
  String start = "03/02/2025,10:20:30.500000";
  DataFormat format = DataFormat.ASCII;
  List<String> tail = List.of("1");
  int rowPadding;
  DoubleUnaryOperator addedToIa = timeS -> 0;

  /** Each is the number, the stamp and the stored values. */
  final List<double[]> rows = new ArrayList<>();

  private double lastS = Double.NaN;

  static double truth(int channel, double timeS) {
    return (channel % 6 < 3 ? PEAK_A : PEAK_V)
        * Math.cos(2 * Math.PI * (50 * timeS - channel % 3 / 3.0) + (channel % 6 < 3 ? 0 : 0.4));
  }

  /** Adds a segment whose first row comes one of its own periods after the last. */
  SineRecorder segment(double rateHz, int count) {
    return segment(rateHz, count, 1 / rateHz);
  }

  SineRecorder segment(double rateHz, int count, double afterS) {
    double firstS = rows.isEmpty() ? 0 : lastS + afterS;
    for (int n = 0; n < count; n++) {
      lastS = firstS + n / rateHz;
      double[] row = new double[2 + channels.size()];
      row[0] = rows.size() + 1;
      row[1] = Math.rint(lastS * 1e6);
      for (int c = 0; c < channels.size(); c++) {
        double value =
            truth(c, lastS + skewUs[c % 6] * 1e-6) + (c == 0 ? addedToIa.applyAsDouble(lastS) : 0);
        row[2 + c] = Math.rint(value / GAIN[c % 6 / 3]);
      }
      rows.add(row);
    }
    rates.add(rateHz + "," + rows.size());
    return this;
  }

  String cfg() {
    List<String> lines =
        new ArrayList<>(List.of(identity, (channels.size() + 1) + "," + channels.size() + "A,1D"));
    for (int c = 0; c < channels.size(); c++) {
      lines.add(
          (c + 1)
              + ","
              + channels.get(c)
              + ","
              + GAIN[c % 6 / 3]
              + ",0,"
              + skewUs[c % 6]
              + ",-32767,32767"
              + ratio);
    }
    lines.addAll(
        List.of(
            "1,TRIP,,,0",
            "50",
            rates.get(0).startsWith("0,") ? "0" : String.valueOf(rates.size())));
    lines.addAll(rates);
    lines.addAll(List.of(start, start, format.name()));
    lines.addAll(tail);
    return String.join("\r\n", lines) + "\r\n";
  }

  byte[] dat() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    rows.forEach(row -> out.writeBytes(format == DataFormat.ASCII ? text(row) : binary(row)));
    return out.toByteArray();
  }

  private static byte[] text(double[] row) {
    return Arrays.stream(row)
        .mapToObj(value -> Double.isNaN(value) ? "" : String.valueOf((long) value))
        .collect(Collectors.joining(",", "", ",0\r\n"))
        .getBytes(UTF_8);
  }

  private byte[] binary(double[] row) {
    int width = format == DataFormat.BINARY ? 2 : 4;
    ByteBuffer bytes =
        ByteBuffer.allocate(10 + width * (row.length - 2) + rowPadding)
            .order(ByteOrder.LITTLE_ENDIAN);
    bytes.putInt((int) row[0]).putInt(Double.isNaN(row[1]) ? -1 : (int) (long) row[1]);
    for (int c = 2; c < row.length; c++) {
      switch (format) {
        case BINARY -> bytes.putShort((short) row[c]);
        case BINARY32 -> bytes.putInt((int) row[c]);
        default -> bytes.putFloat((float) row[c]);
      }
    }
    return bytes.array();
  }

  byte[] cff() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(
        ("--- file type: CFG ---\r\n"
                + cfg()
                + "--- file type: HDR ---\r\nnotes\r\n--- file type: DAT "
                + format
                + " ---\r\n")
            .getBytes(UTF_8));
    out.writeBytes(dat());
    return out.toByteArray();
  }

  Path write(Path folder) throws IOException {
    Files.write(folder.resolve("r.dat"), dat());
    return Files.writeString(folder.resolve("r.cfg"), cfg());
  }
}
