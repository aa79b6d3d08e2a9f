/**
 * What the phasor methods share: the feeder as arrays, fault loops, and the search along a path.
 */
@NullMarked
package io.faultline.locator.path;

import org.jspecify.annotations.NullMarked;
