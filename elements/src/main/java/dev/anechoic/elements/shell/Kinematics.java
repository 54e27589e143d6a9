package dev.anechoic.elements.shell;

/** How the unknowns of one element move and strain a surface. */
interface Kinematics {
    /** The strains along the frame's axes: three of stretching and three of bending, and if it has rotations two of shear and one of drilling. */
    Sample strains(double[] reference);

    /** The three displacements, and if it has rotations the normal's two tilts. */
    Sample motions(double[] reference);

    /** Some linear functions of the unknowns at one point. */
    record Sample(SurfaceFrame frame, double[][] rows) {}
}
