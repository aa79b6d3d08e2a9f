/** The Monte Carlo accuracy study of a feeder, and its report. */
@NullMarked
package io.faultline.ops.study;

import org.jspecify.annotations.NullMarked;
