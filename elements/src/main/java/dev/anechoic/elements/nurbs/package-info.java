/** NURBS curves, surfaces and volumes, and how finely to cut them. */
@NullMarked
package dev.anechoic.elements.nurbs;

import org.jspecify.annotations.NullMarked;
