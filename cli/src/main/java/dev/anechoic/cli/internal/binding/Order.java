package dev.anechoic.cli.internal.binding;

import org.jspecify.annotations.Nullable;

/** The order of the field; null to have it chosen. */
public record Order(@Nullable Integer degree) {}
