/** What an exterior treatment needs to know of its boundary. */
@NullMarked
package dev.anechoic.boundaries.surface;

import org.jspecify.annotations.NullMarked;
