package io.faultline.ingest;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** A merging unit that sends known sinusoids. Sample 0 is taken at {@link #START_NS}. */
public final class Unit {
  /** 0.9 s into a second, so that the counter wraps after 0.1 s. */
  public static final long START_NS = 1_750_000_000_900_000_000L;

  public static final long LATENCY_NS = 700_000;

  public String svId = "MU1";
  public int rateHz = 4000;
  public int asdus = 1;
  public double nominalHz = 50;
  public int synch = 2;
  public int confRev = 1;
  public int channels = 8;
  public boolean simulated;
  public boolean float32;
  public double gain = 1;
  public byte[] optional = {};

  /** The smpCnt of each sample. */
  public IntUnaryOperator counter = n -> (n + rateHz * 9 / 10) % rateHz;

  /** The quality of each sample's second channel. */
  public IntUnaryOperator quality = n -> 0;

  /** A frame, with the number of its first sample. */
  public static final class Frame {
    public final int sample;
    public final byte[] bytes;
    public final long stampNs;

    Frame(int sample, byte[] bytes, long stampNs) {
      this.sample = sample;
      this.bytes = bytes;
      this.stampNs = stampNs;
    }

    public Frame delayed(long delayNs) {
      return new Frame(sample, bytes, stampNs + delayNs);
    }
  }

  /** Amperes on channels 0 to 3, and volts on those after. */
  public static double truth(int channel, long timeNs, double nominalHz) {
    double angle = 2 * Math.PI * (nominalHz * (timeNs - START_NS) * 1e-9 - channel % 4 / 3.0);
    return channel < 4 ? 400 * Math.cos(angle - 0.3) : 27_000 * Math.cos(angle);
  }

  public long timeNs(int sample) {
    return START_NS + Math.round(sample * 1e9 / rateHz);
  }

  /** The frames of the samples from one number up to another. */
  public List<Frame> frames(int from, int to) {
    List<Frame> frames = new ArrayList<>();
    for (int first = from; first + asdus <= to; first += asdus) {
      byte[][] list = new byte[asdus][];
      for (int i = 0; i < asdus; i++) {
        int n = first + i;
        list[i] = Frames.asdu(svId, counter.applyAsInt(n), confRev, synch, dataset(n), optional);
      }
      byte[] bytes = Frames.ethernet(simulated, Frames.savPdu(list));
      frames.add(new Frame(first, bytes, timeNs(first + asdus - 1) + LATENCY_NS));
    }
    return frames;
  }

  private byte[] dataset(int sample) {
    int[] words = new int[2 * channels];
    for (int channel = 0; channel < channels; channel++) {
      double value = gain * truth(channel, timeNs(sample), nominalHz);
      words[2 * channel] =
          float32
              ? Float.floatToIntBits((float) value)
              : (int) Math.round(value * (channel < 4 ? 1000 : 100));
    }
    words[3] = quality.applyAsInt(sample);
    return Frames.samples(words);
  }
}
