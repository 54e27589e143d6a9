/** How plug-ins and their options are declared and found. */
@NullMarked
package dev.anechoic.solvers.plugin;

import org.jspecify.annotations.NullMarked;
