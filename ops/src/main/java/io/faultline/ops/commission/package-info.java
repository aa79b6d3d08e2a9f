/** What an engineer needs before the first fault: listing inputs, a starter file, and checks. */
@NullMarked
package io.faultline.ops.commission;

import org.jspecify.annotations.NullMarked;
