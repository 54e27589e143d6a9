/** The one road from a problem's operator to its solutions at a frequency. */
@NullMarked
package dev.anechoic.studies.internal.system;

import org.jspecify.annotations.NullMarked;
