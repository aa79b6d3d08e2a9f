package io.faultline.captures.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.faultline.ingest.ChannelMap;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * One merging unit: a frame that is laid out once and then refilled for each group of samples.
 *
 * <pre>
 * destination, source, VLAN tag, 88BA, APPID, Length, Reserved 1, Reserved 2
 * 60 savPdu { 80 noASDU, A2 { 30 ASDU { 80 svID, 82 smpCnt, 83 confRev, 85 smpSynch, 87 data } } }
 * </pre>
 */
final class SvStream {
  private static final int ETHERNET_BYTES = 18;
  private static final int HEADER_BYTES = 8;
  private static final int LE_CHANNELS = 8;
  private static final int PAIR_BYTES = 8;
  private static final int PRIORITY_4_VLAN_0 = 0x8000;
  private static final int SIMULATE_BIT = 0x8000;
  private static final int GLOBAL_CLOCK = 2;
  private static final int INVALID = 0x1;
  private static final int OVERFLOW = 0x4;
  private static final int DERIVED = 0x2000;

  /** From smpCnt's value to the dataset's tag: smpCnt, then all of confRev and smpSynch. */
  private static final int COUNT_TO_DATA_BYTES = 2 + 6 + 3;

  /** One value of the dataset: a phase, or the sum of three. */
  private record Column(List<float[]> terms, double countsPerUnit, boolean float32) {}

  private final String svId;
  private final NavigableMap<Integer, Column> columns = new TreeMap<>();
  private final List<Integer> countOffsets = new ArrayList<>();
  private ByteBuffer frame = ByteBuffer.allocate(0);
  private int countToValuesBytes;

  SvStream(String svId) {
    this.svId = svId;
  }

  /** Adds three phases, unless a feeder that shares them has already; and 9-2LE's neutral. */
  void add(ChannelMap map, List<float[]> phases) {
    double countsPerUnit = (map.invert() ? -1 : 1) / map.scale();
    for (int phase = 0; phase < 3; phase++) {
      columns.merge(
          map.positions().get(phase),
          new Column(List.of(phases.get(phase)), countsPerUnit, map.float32()),
          (old, fresh) -> old.terms().size() == 1 ? old : fresh);
    }
    if (map.positions().equals(List.of(1, 2, 3)) || map.positions().equals(List.of(5, 6, 7))) {
      columns.putIfAbsent(
          map.positions().get(2) + 1, new Column(phases, countsPerUnit, map.float32()));
    }
  }

  /** Lays the frame out; {@code number} tells this stream's addresses and APPID from the rest. */
  void layOut(int number, int asdus, boolean simulated) {
    int valuesBytes = Math.max(LE_CHANNELS, columns.lastKey()) * PAIR_BYTES;
    byte[] data = tlv(0x87, new byte[valuesBytes]);
    byte[] asdu =
        tlv(
            0x30,
            tlv(0x80, svId.getBytes(UTF_8)),
            tlv(0x82, new byte[2]),
            tlv(0x83, new byte[] {0, 0, 0, 1}),
            tlv(0x85, new byte[] {GLOBAL_CLOCK}),
            data);
    byte[][] list = new byte[asdus][];
    Arrays.fill(list, asdu);
    byte[] pdu = tlv(0x60, tlv(0x80, new byte[] {(byte) asdus}), tlv(0xA2, list));
    frame = ByteBuffer.allocate(ETHERNET_BYTES + HEADER_BYTES + pdu.length);
    frame.putInt(0x010CCD04).putShort((short) number);
    frame.putInt(0x02000000).putShort((short) (number + 1));
    frame.putShort((short) 0x8100).putShort((short) PRIORITY_4_VLAN_0).putShort((short) 0x88BA);
    frame.putShort((short) (0x4000 + number)).putShort((short) (HEADER_BYTES + pdu.length));
    frame.putShort((short) (simulated ? SIMULATE_BIT : 0)).putShort((short) 0).put(pdu);
    countToValuesBytes = COUNT_TO_DATA_BYTES + data.length - valuesBytes;
    countOffsets.clear();
    for (int after = asdus - 1; after >= 0; after--) {
      countOffsets.add(frame.capacity() - after * asdu.length - valuesBytes - countToValuesBytes);
    }
  }

  /** The frame that begins with a sample. It is overwritten by the next call. */
  byte[] frame(int firstSample, long firstCount, int rateHz) {
    for (int asdu = 0; asdu < countOffsets.size(); asdu++) {
      int offset = countOffsets.get(asdu);
      int sample = firstSample + asdu;
      frame.putShort(offset, (short) ((firstCount + asdu) % rateHz));
      columns.forEach(
          (position, column) ->
              put(offset + countToValuesBytes + (position - 1) * PAIR_BYTES, column, sample));
    }
    return frame.array();
  }

  private void put(int offset, Column column, int sample) {
    double counts = 0;
    for (float[] term : column.terms()) {
      counts += term[sample] * column.countsPerUnit();
    }
    int quality = column.terms().size() > 1 ? DERIVED : 0;
    if (Double.isNaN(counts)) {
      quality |= INVALID;
      counts = 0;
    } else if (!column.float32() && Math.abs(counts) > Integer.MAX_VALUE) {
      quality |= INVALID | OVERFLOW;
    }
    frame.putInt(
        offset, column.float32() ? Float.floatToIntBits((float) counts) : (int) Math.rint(counts));
    frame.putInt(offset + Integer.BYTES, quality);
  }

  private static byte[] tlv(int tag, byte[]... parts) {
    ByteArrayOutputStream value = new ByteArrayOutputStream();
    for (byte[] part : parts) {
      value.writeBytes(part);
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(tag);
    if (value.size() > 0xFF) {
      out.write(0x82);
      out.write(value.size() >> 8);
    } else if (value.size() > 0x7F) {
      out.write(0x81);
    }
    out.write(value.size());
    out.writeBytes(value.toByteArray());
    return out.toByteArray();
  }
}
