/** What supports, loads and attachments ask of a structure whose field is not the mesh's polynomial. */
@NullMarked
package dev.anechoic.elements.internal.carrier;

import org.jspecify.annotations.NullMarked;
