/** The response to loads that do not change. */
@NullMarked
package dev.anechoic.studies.statics;

import org.jspecify.annotations.NullMarked;
