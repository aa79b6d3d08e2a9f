/** Samples to phasors: the history, the recursive DFT, window fits and CT saturation. */
@NullMarked
package io.faultline.dsp.estimate;

import org.jspecify.annotations.NullMarked;
