/** Functions of time for sources and prescribed motions. */
@NullMarked
package dev.anechoic.elements.signal;

import org.jspecify.annotations.NullMarked;
