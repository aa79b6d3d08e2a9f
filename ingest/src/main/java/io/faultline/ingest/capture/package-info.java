/** Frames from capture files and from live interfaces. */
@NullMarked
package io.faultline.ingest.capture;

import org.jspecify.annotations.NullMarked;
