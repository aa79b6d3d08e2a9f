/** COMTRADE records of every revision, as primary values on a uniform clock. */
@NullMarked
package io.faultline.ingest.comtrade;

import org.jspecify.annotations.NullMarked;
