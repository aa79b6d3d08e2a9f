/** Failing joints: the self-clearing strikes at one place, taken together. */
@NullMarked
package io.faultline.ops.joint;

import org.jspecify.annotations.NullMarked;
