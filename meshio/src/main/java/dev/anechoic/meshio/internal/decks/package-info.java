/** Readers of other programs' meshes, and the draft of a mesh that they all fill. */
@NullMarked
package dev.anechoic.meshio.internal.decks;

import org.jspecify.annotations.NullMarked;
