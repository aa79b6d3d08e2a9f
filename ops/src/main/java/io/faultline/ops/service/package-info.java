/** The live service: the engine, its outputs, each behind a queue of its own, and their alarms. */
@NullMarked
package io.faultline.ops.service;

import org.jspecify.annotations.NullMarked;
