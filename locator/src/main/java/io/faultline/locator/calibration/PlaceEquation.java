package io.faultline.locator.calibration;

import java.util.Map;

/**
 * One confirmed fault as a linear equation: its miss, read less found, is {@code uncorrectedMissKm}
 * plus each slope times its correction.
 *
 * @param sigmaKm of all that no lasting correction can mend, such as the turbines and the arc
 */
record PlaceEquation(double uncorrectedMissKm, Map<Unknown, Double> slopesKm, double sigmaKm) {}
