/** Samples to phasors and fault windows. */
@NullMarked
package io.faultline.dsp;

import org.jspecify.annotations.NullMarked;
