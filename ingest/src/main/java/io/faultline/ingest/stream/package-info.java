/** Decoded frames to each feeder's samples, in order and on the samples' own clock. */
@NullMarked
package io.faultline.ingest.stream;

import org.jspecify.annotations.NullMarked;
