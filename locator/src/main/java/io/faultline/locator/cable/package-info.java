/** Cables by their construction: what the screens and the earth add to the sequence values. */
@NullMarked
package io.faultline.locator.cable;

import org.jspecify.annotations.NullMarked;
