/** Faults to captures. */
@NullMarked
package io.faultline.captures;

import org.jspecify.annotations.NullMarked;
