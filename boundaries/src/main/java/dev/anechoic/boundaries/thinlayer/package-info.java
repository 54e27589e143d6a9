/** The exact end of layered ground and of other guides, from all the waves of their section. */
@NullMarked
package dev.anechoic.boundaries.thinlayer;

import org.jspecify.annotations.NullMarked;
