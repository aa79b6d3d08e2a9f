package io.faultline.ops.study;

import java.util.List;
import java.util.OptionalInt;

/**
 * What a study is to do.
 *
 * @param cases empty to go on until the stopping rule holds
 * @param ohms the fault resistances, equally likely
 */
public record Plan(
    Bench bench, long seed, OptionalInt cases, List<Place> places, List<Double> ohms) {}
