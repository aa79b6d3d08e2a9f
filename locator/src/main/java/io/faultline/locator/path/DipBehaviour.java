package io.faultline.locator.path;

/** What turbines do in a dip. No site file knows it, so an interval allows for each. */
public enum DipBehaviour {
  /** Converters give reactive current first. A crowbar may have fired, or not. */
  USUAL,
  /** Doubly fed machines keep control too. */
  SUPPORT,
  /** Converters keep their active current, and give reactive current with what is left. */
  ACTIVE_FIRST,
  /** Doubly fed machines fire their crowbars. */
  CROWBAR,
  /** They do, and full converters stop. */
  BLOCKED
}
