package dev.anechoic.studies.trefftz;

import dev.anechoic.fem.model.EssentialCondition.Periodic;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.List;
import org.hipparchus.complex.Complex;

/** A model as a cloud, whether its points come from a mesh or from a table. */
interface Sampling {
    Cloud cloud();

    /** The pairs {copy, source} of points on the edges, where the copy lies one vector further on. */
    List<int[]> pairs(double[] vector);

    /** The factor across some periodic sides. */
    Complex factor(Periodic sides, Complex omega);

    /** What drives each load case at a frequency, in order. */
    List<Drive> drives(Complex omega);

    /** The incident wave and the prescribed values at each point, both as columns that are zero where there are none. */
    record Drive(String caseName, DenseMatrix incident, DenseMatrix prescribed) {}
}
