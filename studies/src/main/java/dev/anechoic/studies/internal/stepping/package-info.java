/** Newmark steps on subdomains that are joined by their velocities. */
@NullMarked
package dev.anechoic.studies.internal.stepping;

import org.jspecify.annotations.NullMarked;
