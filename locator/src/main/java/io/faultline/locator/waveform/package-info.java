/**
 * The method on samples, for arcs, faults of under a cycle, and an earth fault's first transient.
 */
@NullMarked
package io.faultline.locator.waveform;

import org.jspecify.annotations.NullMarked;
