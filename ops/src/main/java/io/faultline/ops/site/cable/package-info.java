/** From a cable's name in a schedule to its construction, by standard sizes. */
@NullMarked
package io.faultline.ops.site.cable;

import org.jspecify.annotations.NullMarked;
