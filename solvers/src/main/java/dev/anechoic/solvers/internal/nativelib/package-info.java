/** Finds and loads the native libraries. */
@NullMarked
package dev.anechoic.solvers.internal.nativelib;

import org.jspecify.annotations.NullMarked;
