/** Series fitted to samples. */
@NullMarked
package dev.anechoic.solvers.internal.fitting;

import org.jspecify.annotations.NullMarked;
