/** Newmark steps on subdomains that are joined by their velocities. */
@NullMarked
package dev.anechoic.studies.time.internal;

import org.jspecify.annotations.NullMarked;
