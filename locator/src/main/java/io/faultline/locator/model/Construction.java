package io.faultline.locator.model;

/** How a conductor is built, which says what its sequence values leave out. */
public sealed interface Construction permits Cable, Tower {}
