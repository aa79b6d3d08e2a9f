/** The site file. */
@NullMarked
package io.faultline.ops.site;

import org.jspecify.annotations.NullMarked;
