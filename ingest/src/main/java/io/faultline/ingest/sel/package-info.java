/** SEL compressed event reports. */
@NullMarked
package io.faultline.ingest.sel;

import org.jspecify.annotations.NullMarked;
