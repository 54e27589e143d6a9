/** A uniform shunted plate, for the analyses that expand its deflection in waves and not in elements. */
@NullMarked
package dev.anechoic.studies.internal.piezo;

import org.jspecify.annotations.NullMarked;
