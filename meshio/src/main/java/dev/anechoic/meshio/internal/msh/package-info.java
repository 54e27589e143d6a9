/** The MSH format, versions 2, 4.0 and 4.1. */
@NullMarked
package dev.anechoic.meshio.internal.msh;

import org.jspecify.annotations.NullMarked;
