/** The IEC 61850-9-2 frame. */
@NullMarked
package io.faultline.ingest.sv;

import org.jspecify.annotations.NullMarked;
