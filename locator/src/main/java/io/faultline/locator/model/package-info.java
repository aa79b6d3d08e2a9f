/** A feeder as a tree of sections, with its turbines and grounding transformers. */
@NullMarked
package io.faultline.locator.model;

import org.jspecify.annotations.NullMarked;
