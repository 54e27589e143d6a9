/** Shells and plates, on Lagrange cells and on splines. */
@NullMarked
package dev.anechoic.elements.shell;

import org.jspecify.annotations.NullMarked;
