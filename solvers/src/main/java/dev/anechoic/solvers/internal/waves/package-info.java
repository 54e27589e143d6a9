/** The algebra of waves in a medium that repeats one cell. */
@NullMarked
package dev.anechoic.solvers.internal.waves;

import org.jspecify.annotations.NullMarked;
