/** The command line. */
@NullMarked
package io.faultline.ops.cli;

import org.jspecify.annotations.NullMarked;
