/** Reads solutions for every analysis: probes, averages, the field beyond the mesh, and sampled fields. */
@NullMarked
package dev.anechoic.studies.internal.output;

import org.jspecify.annotations.NullMarked;
