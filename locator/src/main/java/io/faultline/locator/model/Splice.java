package io.faultline.locator.model;

/**
 * A joint inside a section of cable.
 *
 * @param offsetKm from the section's {@code from} node
 * @param bonded whether the three screens are joined and earthed there
 */
public record Splice(String name, double offsetKm, boolean bonded) {}
