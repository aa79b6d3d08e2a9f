/** What happened: the trigger, the stages of a fault, its direction and its type. */
@NullMarked
package io.faultline.dsp.detect;

import org.jspecify.annotations.NullMarked;
