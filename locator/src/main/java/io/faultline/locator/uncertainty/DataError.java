package io.faultline.locator.uncertainty;

import io.faultline.locator.ErrorSource;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.path.ChannelGains;

/** The site with something in it other than its file says. */
public record DataError(ErrorSource source, Feeder feeder, ChannelGains channels) {
  /** With exact instruments. */
  DataError(ErrorSource source, Feeder feeder) {
    this(source, feeder, ChannelGains.EXACT);
  }
}
