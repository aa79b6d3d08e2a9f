/**
 * Where records go: one interface, and the queue, thread, retries and alarm that each output gets.
 */
@NullMarked
package io.faultline.ops.output;

import org.jspecify.annotations.NullMarked;
