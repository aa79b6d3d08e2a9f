/** Records of any format to samples: their channels, their time base and their rate. */
@NullMarked
package io.faultline.ingest.record;

import org.jspecify.annotations.NullMarked;
