/** What the treatments share about an open boundary, and the absorbing layers that are grown on it. */
@NullMarked
package dev.anechoic.boundaries.internal.layer;

import org.jspecify.annotations.NullMarked;
