/** The local conditions of Bayliss and Turkel. */
@NullMarked
package dev.anechoic.boundaries.baylissturkel;

import org.jspecify.annotations.NullMarked;
