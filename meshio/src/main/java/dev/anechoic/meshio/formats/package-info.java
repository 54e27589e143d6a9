/** Meshes in any format that is read, and groups for those that lack them. */
@NullMarked
package dev.anechoic.meshio.formats;

import org.jspecify.annotations.NullMarked;
