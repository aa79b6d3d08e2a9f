/** What each error in the data would do to a place. */
@NullMarked
package io.faultline.locator.uncertainty;

import org.jspecify.annotations.NullMarked;
