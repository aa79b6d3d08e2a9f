/** Phasors and a feeder to a place. No I/O and no threads. */
@NullMarked
package io.faultline.locator;

import org.jspecify.annotations.NullMarked;
