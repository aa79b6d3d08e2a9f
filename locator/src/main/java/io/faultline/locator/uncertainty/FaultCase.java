package io.faultline.locator.uncertainty;

import io.faultline.dsp.FaultType;
import io.faultline.dsp.Measurement;
import io.faultline.locator.Method;

/** A fault's measurements, its type, and the method that placed it. */
public record FaultCase(Method method, FaultType type, Measurement before, Measurement during) {}
