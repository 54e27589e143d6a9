/** Where the mesh of a study comes from. */
@NullMarked
package dev.anechoic.cli.internal.mesh;

import org.jspecify.annotations.NullMarked;
