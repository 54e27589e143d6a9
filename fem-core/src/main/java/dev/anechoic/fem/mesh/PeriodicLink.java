package dev.anechoic.fem.mesh;

import org.jspecify.annotations.Nullable;

/**
 * Node pairs that a mesh file declares periodic: {@code copies[i]} repeats {@code masters[i]}.
 *
 * @param dimension of the linked entities
 * @param affine the 4 by 4 transform from master to copy, by rows, if the file gives it
 */
public record PeriodicLink(int dimension, int[] copies, int[] masters, double @Nullable [] affine) {}
