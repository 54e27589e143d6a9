/** The model that a script or a study file describes. */
@NullMarked
package dev.anechoic.studies.model;

import org.jspecify.annotations.NullMarked;
