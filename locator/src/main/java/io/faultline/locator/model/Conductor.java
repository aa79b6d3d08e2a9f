package io.faultline.locator.model;

/** Sequence data of one kilometre of line or cable, at the nominal frequency. */
public record Conductor(
    double r1OhmKm, double x1OhmKm, double r0OhmKm, double x0OhmKm, double c1NfKm, double c0NfKm) {}
