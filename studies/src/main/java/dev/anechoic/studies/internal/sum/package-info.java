/** Answers that are sums of the solutions of several problems on one mesh: over harmonics, wavenumbers along z, or parities. */
@NullMarked
package dev.anechoic.studies.internal.sum;

import org.jspecify.annotations.NullMarked;
