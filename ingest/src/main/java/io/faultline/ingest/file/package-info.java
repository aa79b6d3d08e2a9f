/** The files that hold inputs. */
@NullMarked
package io.faultline.ingest.file;

import org.jspecify.annotations.NullMarked;
