/** Layers of ordinary cells whose damping grows with depth. */
@NullMarked
package dev.anechoic.boundaries.damped;

import org.jspecify.annotations.NullMarked;
