/** The plug-in interfaces, and the problem that they build together: physics, conditions, exteriors and sources add terms, constraints and loads to an {@link dev.anechoic.fem.model.Assembly}. */
@NullMarked
package dev.anechoic.fem.model;

import org.jspecify.annotations.NullMarked;
