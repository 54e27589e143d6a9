package dev.anechoic.elements.member;

/** How a member is modelled between its nodes. */
public enum Method {
    /** Finite elements, which converge as the mesh is refined or the order is raised. */
    ORDINARY,
    /** The exact stiffness as a series in ω², which is more accurate on the same unknowns. */
    SERIES,
    /** The exact solution, at any frequency. */
    EXACT
}
