/** The hand-over of samples from the reading thread to the locating thread. */
@NullMarked
package io.faultline.ingest.ring;

import org.jspecify.annotations.NullMarked;
