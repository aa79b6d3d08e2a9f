/** Recordings as sampled-value frames, captures and COMTRADE records. */
@NullMarked
package io.faultline.captures.write;

import org.jspecify.annotations.NullMarked;
