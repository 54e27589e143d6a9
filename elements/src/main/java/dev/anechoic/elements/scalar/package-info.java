/** What all scalar waves share, whatever the field stands for: the medium, its sources, and its field beyond the mesh. */
@NullMarked
package dev.anechoic.elements.scalar;

import org.jspecify.annotations.NullMarked;
