/** Meshless collocation of scalar waves in the plane, with local expansions that solve the wave equation. */
@NullMarked
package dev.anechoic.studies.trefftz;

import org.jspecify.annotations.NullMarked;
