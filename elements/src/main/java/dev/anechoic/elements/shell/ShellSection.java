package dev.anechoic.elements.shell;

import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.space.Element;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.plugin.Options;
import java.util.List;
import java.util.Objects;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** A sheet's stiffness and inertia through its thickness. Both are given as blocks along a diagonal, in the order of {@link Kinematics}. */
final class ShellSection {
    private static final int[] IN_PLANE = {0, 1, 5};
    private static final int[] TRANSVERSE = {4, 3};
    /** The stiffness against drilling, as a share of the bending stiffness over the cell's area. It only has to keep the system regular. */
    private static final double DRILLING = 0.01;

    private final Sheet sheet;
    private final Theory theory;
    /** The material in its own axes, which the frame follows. */
    private final Elastic material;

    private final @Nullable DenseMatrix constantModuli;

    ShellSection(Sheet sheet, Element element) {
        this.sheet = sheet;
        theory = Objects.requireNonNullElse(
                sheet.theory(), Midsurface.isSpline(element) ? Theory.KIRCHHOFF : Theory.MINDLIN);
        material = sheet.material().axes() == null ? sheet.material() : Options.with(sheet.material(), "axes", null);
        constantModuli = material.properties().stream().allMatch(Property::isConstant)
                ? material.planeStressModuli(new double[3], Complex.ZERO)
                : null;
    }

    Theory theory() {
        return theory;
    }

    /** Whether it has transverse shear and rotary inertia. */
    boolean isThick() {
        return theory == Theory.MINDLIN || theory == Theory.FULL_SHEAR;
    }

    boolean varies() {
        return sheet.thickness().dependsOnFrequency()
                || material.properties().stream().anyMatch(Property::dependsOnFrequency);
    }

    double thickness(double[] position, Complex omega) {
        return sheet.thickness().positiveAt("thickness", position, omega).getReal();
    }

    /** The stiffness against stretching and against bending. */
    List<DenseMatrix> thinStiffness(double[] position, Complex omega) {
        double t = thickness(position, omega);
        DenseMatrix moduli = (constantModuli != null ? constantModuli : material.planeStressModuli(position, omega))
                .select(IN_PLANE, IN_PLANE);
        return List.of(moduli.times(t), moduli.times(theory == Theory.MEMBRANE ? 0 : t * t * t / 12));
    }

    /** Those two, and the stiffness against shear and drilling on a cell of this size. */
    List<DenseMatrix> mixedStiffness(double[] position, Complex omega, double size, boolean linearTriangle) {
        double t = thickness(position, omega);
        List<DenseMatrix> thin = thinStiffness(position, omega);
        Complex bending = thin.get(1).get(0, 0).add(thin.get(1).get(1, 1)).multiply(0.5);
        DenseMatrix shear =
                material.moduli(position, omega).select(TRANSVERSE, TRANSVERSE).times(5 * t / 6);
        // A compliance α h²/D in series. It keeps a thin sheet's matrix well conditioned, and on linear triangles it is
        // what prevents locking
        // (Lyly, Stenberg and Vihinen, "A stable bilinear element for the Reissner-Mindlin plate model").
        double added = (linearTriangle ? 0.02 : 1e-5)
                * size
                * size
                / bending.norm()
                * shear.get(0, 0).norm();
        return List.of(
                thin.get(0),
                thin.get(1),
                shear.times(1 / ((isThick() ? 1 : 0) + added)),
                DenseMatrix.identity(1).times(bending.multiply(DRILLING / (size * size + t * t))));
    }

    /** The mass, and the rotary inertia if the theory has it. */
    List<DenseMatrix> inertia(double[] position, Complex omega) {
        double t = thickness(position, omega);
        Complex mass = material.densityAt(position, omega).multiply(t);
        DenseMatrix moving = DenseMatrix.identity(3).times(mass);
        return isThick() ? List.of(moving, DenseMatrix.identity(2).times(mass.multiply(t * t / 12))) : List.of(moving);
    }
}
