/** The transient simulator. Start from {@link io.faultline.captures.sim.Scenario}. */
@NullMarked
package io.faultline.captures.sim;

import org.jspecify.annotations.NullMarked;
