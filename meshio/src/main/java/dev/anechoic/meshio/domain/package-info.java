/** Meshing the fluid round a body from the body's surface alone. */
@NullMarked
package dev.anechoic.meshio.domain;

import org.jspecify.annotations.NullMarked;
