package dev.anechoic.elements.shell;

import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.Layup;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.plugin.Options;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The plies of a sheet of unit thickness, summed through it, in the sheet's axes.
 *
 * @param stresses each ply's stiffness in its plane
 * @param stiffness [A B; B D] of classical lamination theory
 * @param shear the stiffness against transverse shear
 * @param inertia the moments 0, 1 and 2 of the density
 */
record Laminate(List<DenseMatrix> stresses, DenseMatrix stiffness, DenseMatrix shear, List<Complex> inertia) {
    private static final int[] IN_PLANE = {0, 1, 5};
    private static final int[] TRANSVERSE = {4, 3};

    /** A sheet of one material is one ply. */
    static List<Layup.Ply> pliesOf(Sheet sheet) {
        Layup layup = sheet.layup();
        Elastic own = sheet.material();
        return layup != null
                ? layup.plies(Vectors.of(1), Vectors.of(0, 0, 1))
                : List.of(new Layup.Ply(own.axes() == null ? own : Options.with(own, "axes", null), -0.5, 0.5));
    }

    static Laminate of(List<Layup.Ply> plies, double[] position, Complex omega) {
        List<DenseMatrix> stresses = new ArrayList<>();
        List<DenseMatrix> shears = new ArrayList<>();
        DenseMatrix stiffness = new DenseMatrix(6, 6);
        DenseMatrix shear = new DenseMatrix(2, 2);
        Complex[] inertia = {Complex.ZERO, Complex.ZERO, Complex.ZERO};
        for (Layup.Ply ply : plies) {
            DenseMatrix own = ply.material().planeStressModuli(position, omega).select(IN_PLANE, IN_PLANE);
            stresses.add(own);
            shears.add(ply.material().moduli(position, omega).select(TRANSVERSE, TRANSVERSE));
            stiffness.add(
                    Complex.ONE,
                    DenseMatrix.of(6, 6, (i, j) -> own.get(i % 3, j % 3).multiply(ply.moment(i / 3 + j / 3))));
            shear.add(new Complex(ply.moment(0)), shears.get(shears.size() - 1));
            Complex density = ply.material().densityAt(position, omega);
            Arrays.setAll(inertia, power -> inertia[power].add(density.multiply(ply.moment(power))));
        }
        double[] roots = IntStream.range(0, 2)
                .mapToDouble(axis ->
                        Math.sqrt(shearStiffness(plies, stresses, shears, stiffness, axis) / shear.real(axis, axis)))
                .toArray();
        return new Laminate(
                stresses,
                stiffness,
                DenseMatrix.of(2, 2, (i, j) -> shear.get(i, j).multiply(roots[i] * roots[j])),
                List.of(inertia));
    }

    /** 12 D over the mass, along the axis that bends more easily. */
    double leastSpeedSquared() {
        return 12
                * Math.min(stiffness.get(3, 3).norm(), stiffness.get(4, 4).norm())
                / inertia.get(0).norm();
    }

    /**
     * The stiffness that gives the energy of the shear stress of bending along one axis, D² / ∫ g² / G, with g = -∫ E (z - z₀) dz.
     * It is 5G/6 for one material, and follows the core of a sandwich.
     */
    private static double shearStiffness(
            List<Layup.Ply> plies,
            List<DenseMatrix> stresses,
            List<DenseMatrix> shears,
            DenseMatrix stiffness,
            int axis) {
        double neutral = stiffness.real(axis, 3 + axis) / stiffness.real(axis, axis);
        double bending = stiffness.real(3 + axis, 3 + axis) - neutral * stiffness.real(axis, 3 + axis);
        double flow = 0;
        double energy = 0;
        for (int i = 0; i < plies.size(); i++) {
            Layup.Ply ply = new Layup.Ply(
                    plies.get(i).material(),
                    plies.get(i).bottom() - neutral,
                    plies.get(i).top() - neutral);
            // In the ply, g = peak - E z² / 2.
            double half = stresses.get(i).real(axis, axis) / 2;
            double peak = flow + half * ply.bottom() * ply.bottom();
            energy += (peak * peak * ply.moment(0) - 2 * peak * half * ply.moment(2) + half * half * ply.moment(4))
                    / shears.get(i).real(axis, axis);
            flow = peak - half * ply.top() * ply.top();
        }
        return bending * bending / energy;
    }
}
