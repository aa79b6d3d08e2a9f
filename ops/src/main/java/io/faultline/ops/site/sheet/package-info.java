/** Cable schedules and turbine lists, as their owners keep them in spreadsheets. */
@NullMarked
package io.faultline.ops.site.sheet;

import org.jspecify.annotations.NullMarked;
