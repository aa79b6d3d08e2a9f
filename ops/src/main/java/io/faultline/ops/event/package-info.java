/** The event record. */
@NullMarked
package io.faultline.ops.event;

import org.jspecify.annotations.NullMarked;
