/** The sampled value streams that an SCL file (SCD, ICD, CID, IID) describes. */
@NullMarked
package io.faultline.ingest.scl;

import org.jspecify.annotations.NullMarked;
