package io.faultline.captures.sim;

/** What the turbines do in a dip. No site file knows it, so the locator has to allow for each. */
public enum DipResponse {
  /** Reactive current first, by the type's settings. A doubly fed machine has no crowbar. */
  SUPPORT,
  /** The same, but a doubly fed machine fires its crowbar when its rotor's current is too high. */
  CROWBAR,
  /** Full converters block in a deep dip, and doubly fed machines have a crowbar. */
  BLOCK,
  /** Active current first; reactive current gets what the limit leaves. */
  KEEP_ACTIVE
}
