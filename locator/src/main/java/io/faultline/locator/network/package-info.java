/** The network method: a model of the whole feeder, with one model for each kind of turbine. */
@NullMarked
package io.faultline.locator.network;

import org.jspecify.annotations.NullMarked;
