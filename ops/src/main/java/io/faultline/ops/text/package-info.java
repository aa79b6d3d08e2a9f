/** Records and feeders as text for people. */
@NullMarked
package io.faultline.ops.text;

import org.jspecify.annotations.NullMarked;
