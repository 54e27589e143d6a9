/** NURBS files and exact shapes. */
@NullMarked
package dev.anechoic.meshio.nurbs;

import org.jspecify.annotations.NullMarked;
