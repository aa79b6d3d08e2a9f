/** The classical one-ended methods, and their published compensation for turbines. */
@NullMarked
package io.faultline.locator.classical;

import org.jspecify.annotations.NullMarked;
