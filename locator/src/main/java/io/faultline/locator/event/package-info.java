/**
 * An event's life, from the trigger to the first and the final distance: samples in, reports out.
 */
@NullMarked
package io.faultline.locator.event;

import org.jspecify.annotations.NullMarked;
