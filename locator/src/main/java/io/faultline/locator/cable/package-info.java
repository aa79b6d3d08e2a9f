/** What screens, the earth and the spacing of the phases add to the sequence values. */
@NullMarked
package io.faultline.locator.cable;

import org.jspecify.annotations.NullMarked;
