/** Tables that find shared entities and coincident points. */
@NullMarked
package dev.anechoic.fem.internal.topology;

import org.jspecify.annotations.NullMarked;
