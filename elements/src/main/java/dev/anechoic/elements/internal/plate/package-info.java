/** What the thin plates of several layers or ribs share. */
@NullMarked
package dev.anechoic.elements.internal.plate;

import org.jspecify.annotations.NullMarked;
