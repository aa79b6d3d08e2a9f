/** Files to samples. */
@NullMarked
package io.faultline.ops.replay;

import org.jspecify.annotations.NullMarked;
