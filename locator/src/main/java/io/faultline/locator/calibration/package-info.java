/** Learns the lasting errors of the instruments and the line data from faults that were found. */
@NullMarked
package io.faultline.locator.calibration;

import org.jspecify.annotations.NullMarked;
