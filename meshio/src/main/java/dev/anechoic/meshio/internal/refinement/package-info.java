/** Changes a mesh and keeps its groups: cuts its cells, or bends them to a smooth shape. */
@NullMarked
package dev.anechoic.meshio.internal.refinement;

import org.jspecify.annotations.NullMarked;
