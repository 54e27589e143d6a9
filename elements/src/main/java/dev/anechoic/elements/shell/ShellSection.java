package dev.anechoic.elements.shell;

import dev.anechoic.elements.solid.Layup;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.space.Element;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** A sheet's stiffness and inertia through its thickness. Both are given as blocks along a diagonal, in the order of {@link Kinematics}. */
final class ShellSection {
    /** The stiffness against drilling, as a share of the bending stiffness over the cell's area. It only has to keep the system regular. */
    private static final double DRILLING = 0.01;

    /** A coupling below this share of the whole is rounding. */
    private static final double SYMMETRIC = 1e-9;

    private final Sheet sheet;
    private final Theory theory;
    /** In the sheet's own axes, which the frame follows. */
    private final List<Layup.Ply> plies;

    private final @Nullable Laminate constant;

    ShellSection(Sheet sheet, Element element) {
        this.sheet = sheet;
        theory = Objects.requireNonNullElse(
                sheet.theory(), Midsurface.isSpline(element) ? Theory.KIRCHHOFF : Theory.MINDLIN);
        plies = Laminate.pliesOf(sheet);
        constant = properties().allMatch(Property::isConstant) ? Laminate.of(plies, new double[3], Complex.ZERO) : null;
    }

    Theory theory() {
        return theory;
    }

    /** Whether it has transverse shear and rotary inertia. */
    boolean isThick() {
        return theory == Theory.MINDLIN || theory == Theory.FULL_SHEAR;
    }

    boolean varies() {
        return sheet.thickness().dependsOnFrequency() || properties().anyMatch(Property::dependsOnFrequency);
    }

    /** Whether stretching bends it. */
    boolean isCoupled(double[] position, Complex omega) {
        DenseMatrix stiffness = laminate(position, omega).stiffness();
        return stiffness.block(0, 3, 3, 3).norm() > SYMMETRIC * stiffness.norm();
    }

    /** Whether stretching or bending along its axes shears or twists it. */
    boolean twists(double[] position, Complex omega) {
        DenseMatrix stiffness = laminate(position, omega).stiffness();
        return stiffness.select(new int[] {0, 1, 3, 4}, new int[] {2, 5}).norm() > SYMMETRIC * stiffness.norm();
    }

    double thickness(double[] position, Complex omega) {
        return sheet.thickness().positiveAt("thickness", position, omega).getReal();
    }

    /** The stiffness against stretching and bending. */
    DenseMatrix thinStiffness(double[] position, Complex omega) {
        double t = thickness(position, omega);
        DenseMatrix unit = laminate(position, omega).stiffness();
        return DenseMatrix.of(
                6, 6, (i, j) -> unit.get(i, j).multiply(t * (i < 3 ? 1 : lever(t)) * (j < 3 ? 1 : lever(t))));
    }

    /** That, and the stiffness against shear and drilling on a cell of this size. */
    List<DenseMatrix> mixedStiffness(double[] position, Complex omega, double size, boolean linearTriangle) {
        double t = thickness(position, omega);
        DenseMatrix thin = thinStiffness(position, omega);
        Complex bending = thin.get(3, 3).add(thin.get(4, 4)).multiply(0.5);
        DenseMatrix shear = laminate(position, omega).shear().times(t);
        // A compliance α h²/D in series. It keeps a thin sheet's matrix well conditioned, and on linear triangles it is
        // what prevents locking
        // (Lyly, Stenberg and Vihinen, "A stable bilinear element for the Reissner-Mindlin plate model").
        double added = (linearTriangle ? 0.02 : 1e-5)
                * size
                * size
                / bending.norm()
                * shear.get(0, 0).norm();
        return List.of(
                thin,
                shear.times(1 / ((isThick() ? 1 : 0) + added)),
                DenseMatrix.identity(1).times(bending.multiply(DRILLING / (size * size + t * t))));
    }

    /** The mass, and the rotary inertia if the theory has it. The tilts are along two axes. */
    List<DenseMatrix> inertia(double[] position, Complex omega, double[][] axes) {
        double t = thickness(position, omega);
        List<Complex> moments = laminate(position, omega).inertia();
        int size = isThick() ? 5 : 3;
        return List.of(DenseMatrix.of(size, size, (i, j) -> {
            if (i == j) {
                return i < 3 ? moments.get(0).multiply(t) : moments.get(2).multiply(t * t * t);
            }
            return i / 3 == j / 3
                    ? Complex.ZERO
                    : moments.get(1).multiply(t * t * axes[Math.max(i, j) - 3][Math.min(i, j)]);
        }));
    }

    /** The stresses 11, 22 and 12 on both faces of every ply, for three strains and three curvatures. */
    List<DenseMatrix> stresses(double[] position, Complex omega, DenseMatrix strains) {
        List<DenseMatrix> moduli = laminate(position, omega).stresses();
        double lever = lever(thickness(position, omega));
        List<DenseMatrix> stresses = new ArrayList<>();
        for (int i = 0; i < plies.size(); i++) {
            for (double height :
                    new double[] {plies.get(i).bottom(), plies.get(i).top()}) {
                stresses.add(moduli.get(i)
                        .times(strains.block(0, 0, 3, 1)
                                .plus(strains.block(3, 0, 3, 1).times(height * lever))));
            }
        }
        return stresses;
    }

    private double lever(double thickness) {
        return theory == Theory.MEMBRANE ? 0 : thickness;
    }

    private Laminate laminate(double[] position, Complex omega) {
        return constant != null ? constant : Laminate.of(plies, position, omega);
    }

    private Stream<Property> properties() {
        return plies.stream().flatMap(ply -> ply.material().properties().stream());
    }
}
