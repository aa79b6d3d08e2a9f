package io.faultline.locator.path;

import io.faultline.dsp.Measurement;
import io.faultline.dsp.Phasor;
import io.faultline.locator.model.Accuracy;
import io.faultline.locator.model.Calibration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** What Ia, Ib, Ic, Va, Vb and Vc are each multiplied by. Nobody writes to the phasors. */
public record ChannelGains(List<Phasor> gains) {
  public static final ChannelGains EXACT =
      new ChannelGains(Collections.nCopies(6, new Phasor().set(1, 0)));

  public static ChannelGains of(List<Calibration.Gain> gains) {
    return new ChannelGains(
        gains.stream()
            .map(g -> new Phasor().setPolar(g.ratio(), Math.toRadians(g.angleDeg())))
            .toList());
  }

  /** Those that undo the errors which a calibration has found. */
  public static ChannelGains correcting(Accuracy accuracy) {
    Calibration calibration = accuracy.calibration();
    return calibration == null ? EXACT : of(calibration.corrections());
  }

  public ChannelGains with(int channel, Phasor gain) {
    List<Phasor> changed = new ArrayList<>(gains);
    changed.set(channel, gain);
    return new ChannelGains(List.copyOf(changed));
  }

  /** Fills {@code out} with a measurement times the gains, and returns it. */
  public Measurement apply(Measurement measured, Measurement out) {
    out.set(measured);
    for (int phase = 0; phase < 3; phase++) {
      out.amps[phase].mul(gains.get(phase));
      out.excessAmps[phase].mul(gains.get(phase));
      out.volts[phase].mul(gains.get(3 + phase));
      out.excessVolts[phase].mul(gains.get(3 + phase));
    }
    return out;
  }
}
