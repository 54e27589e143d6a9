package dev.anechoic.elements.shell;

/** Which strains of a shell or a plate store energy. */
public enum Theory {
    /** With transverse shear and rotary inertia. It needs Lagrange cells. */
    MINDLIN,
    /** Mindlin's, with the shear taken straight from the displacements. It locks, and serves to match published results. */
    FULL_SHEAR,
    /** Thin: normals stay normal, and have no inertia of their own. */
    KIRCHHOFF,
    /** Stretching alone, with no stiffness in bending. It needs splines. */
    MEMBRANE
}
