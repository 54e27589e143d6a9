/** Bars, shafts, strings, beams, plate strips, cones and pipes, as ordinary elements or with no mesh error. */
@NullMarked
package dev.anechoic.elements.member;

import org.jspecify.annotations.NullMarked;
