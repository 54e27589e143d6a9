package dev.anechoic.studies.exterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.acoustic.Pressure;
import dev.anechoic.elements.acoustic.Soft;
import dev.anechoic.elements.wave.Monopole;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.meshio.shapes.Annulus;
import dev.anechoic.meshio.shapes.Box;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.meshio.shapes.SphericalShell;
import dev.anechoic.solvers.special.Bessel;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.harmonic.HarmonicResult;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.exact.Errors;
import dev.anechoic.tests.support.Meshes;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * What every treatment of a fluid must do. A treatment joins by extending this with its accuracy and the shapes that
 * it serves; on the others it must refuse, and name one that works.
 */
public abstract class ExteriorContract {
    private static final double K = 4;
    /** What these meshes may leave of the error, however good the treatment. */
    private static final double MESH_ERROR = 1e-5;

    private static final Acoustic FLUID = Acoustic.of(Fluid.of(1.3, 1));

    protected abstract Exterior treatment();

    /** The relative error that it promises on these models, with its defaults. */
    protected abstract double accuracy();

    /** The same for one shape, if it does worse there. */
    protected double accuracy(Domain domain) {
        return accuracy();
    }

    protected abstract boolean serves(Domain domain);

    @ParameterizedTest
    @EnumSource(Domain.class)
    void carriesAwayTheFieldOfAnInnerSourceOrRefuses(Domain domain) {
        Model model = domain.model(treatment());
        if (!serves(domain)) {
            assertThatThrownBy(() -> solve(model))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("These would work here")
                    .hasMessageContaining("sommerfeld");
            return;
        }
        HarmonicResult result = solve(model);
        assertThat(Errors.scattered(result.response(), domain::exact)).isLessThan(accuracy(domain));
        assertThat(result.response().power()).isPositive();
    }

    @Test
    void isReciprocal() {
        double[] one = {0.52, 0.31};
        double[] other = {-0.43, 0.6};
        Model model = Arrays.stream(Domain.values())
                .filter(this::serves)
                .findFirst()
                .orElseThrow()
                .empty(treatment());
        Complex there = solve(model.source(Monopole.at(one))).probe("pressure", other);
        Complex back = solve(model.source(Monopole.at(other))).probe("pressure", one);
        assertThat(there.subtract(back).norm()).isLessThan(accuracy() * 1e-2 * there.norm());
    }

    @Test
    void givesTheSameAnswerInASweepAsAlone() {
        Domain domain =
                Arrays.stream(Domain.values()).filter(this::serves).findFirst().orElseThrow();
        double frequency = K / (2 * Math.PI);
        HarmonicResult sweep = Harmonic.at(0.3 * frequency, frequency, 1.2 * frequency)
                .errorEstimate(false)
                .solve(domain.model(treatment()));
        assertThat(Errors.scattered(sweep.response(frequency, "default"), domain::exact))
                .isLessThan(accuracy());
    }

    @Test
    void growsMoreAccurateUpItsLadder() {
        Domain domain =
                Arrays.stream(Domain.values()).filter(this::serves).findFirst().orElseThrow();
        double[] errors = treatment().ladder().stream()
                .mapToDouble(rung -> Errors.scattered(solve(domain.model(rung)).response(), domain::exact))
                .toArray();
        assertThat(errors[errors.length - 1]).isLessThan(accuracy());
        if (errors.length == 1) {
            assertThat(treatment().ladder()).containsExactly(treatment());
            return;
        }
        // Rungs differ by a trifle, either way, once only the mesh's error is left.
        for (int rung = 1; rung < errors.length; rung++) {
            assertThat(errors[rung]).as("rung %d", rung).isLessThan(1.01 * errors[rung - 1]);
        }
        assertThat(errors[errors.length - 1]).isLessThan(Math.max(errors[0] / 2, MESH_ERROR));
    }

    private static HarmonicResult solve(Model model) {
        return Harmonic.at(K / (2 * Math.PI)).errorEstimate(false).solve(model);
    }

    /** A shape round a hole, whose wall moves as the field of a point source inside it; or a guide. */
    public enum Domain {
        CIRCLE,
        /** Of equal quadrilaterals. */
        SQUARE,
        HALF_CIRCLE_ON_HARD_GROUND,
        HALF_CIRCLE_ON_SOFT_GROUND,
        MERIDIAN,
        SPHERE_OCTANT,
        BOX_OCTANT,
        /** Between hard walls, and driven at its near end, as is the next. */
        DUCT,
        LAYER_ABOUT_AXIS;

        private static final double[] SOURCE = {0.05, 0.08, 0};

        Model empty(Exterior exterior) {
            Mesh mesh = switch (this) {
                case CIRCLE -> Annulus.of(0.4, 1).size(0.2).geometryOrder(4).mesh();
                case SQUARE ->
                    Meshes.withoutCore(
                            Rectangle.between(new double[] {-1, -1}, new double[] {1, 1})
                                    .divisions(10, 10)
                                    .cells(Shape.QUADRILATERAL)
                                    .mesh(),
                            0.4);
                case HALF_CIRCLE_ON_HARD_GROUND, HALF_CIRCLE_ON_SOFT_GROUND ->
                    Annulus.of(0.4, 1).angles(0, 180).size(0.2).geometryOrder(4).mesh();
                case MERIDIAN ->
                    Annulus.of(0.4, 1)
                            .angles(-90, 90)
                            .size(0.2)
                            .geometryOrder(4)
                            .mesh();
                case SPHERE_OCTANT ->
                    SphericalShell.of(0.4, 1)
                            .part(SphericalShell.Part.OCTANT)
                            .size(0.3)
                            .geometryOrder(4)
                            .mesh();
                case BOX_OCTANT ->
                    Meshes.withoutCore(
                            Box.of(0.8, 0.8, 0.8)
                                    .divisions(4, 4, 4)
                                    .cells(Shape.HEXAHEDRON)
                                    .mesh(),
                            0.4);
                case DUCT ->
                    Rectangle.between(new double[] {-1, 0}, new double[] {1, 1})
                            .divisions(10, 5)
                            .mesh();
                case LAYER_ABOUT_AXIS ->
                    Rectangle.between(new double[] {0.4, 0}, new double[] {1.4, 1})
                            .divisions(5, 5)
                            .mesh();
            };
            Model model = Model.on(mesh).order(4).region("all", FLUID);
            return switch (this) {
                case MERIDIAN -> model.axisymmetric().exterior("outer", exterior);
                case HALF_CIRCLE_ON_SOFT_GROUND ->
                    model.boundary("start", new Soft())
                            .boundary("end", new Soft())
                            .exterior("outer", exterior);
                case BOX_OCTANT ->
                    model.exterior("xmax", exterior).exterior("ymax", exterior).exterior("zmax", exterior);
                case DUCT -> model.exterior("xmax", exterior);
                case LAYER_ABOUT_AXIS -> model.axisymmetric().exterior("xmax", exterior);
                default -> model.exterior("outer", exterior);
            };
        }

        Model model(Exterior exterior) {
            return empty(exterior)
                    .boundary(isGuide() ? "xmin" : "inner", new Pressure(Property.ofPosition(this::exact)));
        }

        boolean isGuide() {
            return this == DUCT || this == LAYER_ABOUT_AXIS;
        }

        Complex exact(double[] x) {
            double[] mirrored = {x[0], -x[1], x[2]};
            return switch (this) {
                case CIRCLE, SQUARE -> cylindrical(x);
                case HALF_CIRCLE_ON_HARD_GROUND -> cylindrical(x).add(cylindrical(mirrored));
                case HALF_CIRCLE_ON_SOFT_GROUND -> cylindrical(x).subtract(cylindrical(mirrored));
                case MERIDIAN -> spherical(x);
                case SPHERE_OCTANT, BOX_OCTANT -> spherical(x).add(spherical(mirrored));
                case DUCT -> twoModes(x, k -> new Complex(0, k * x[0]).exp());
                case LAYER_ABOUT_AXIS ->
                    twoModes(x, k -> Bessel.hankel(0, k * x[0]).value(0));
            };
        }

        private static Complex twoModes(double[] x, DoubleFunction<Complex> along) {
            return along.apply(K)
                    .add(along.apply(Math.sqrt(K * K - Math.PI * Math.PI)).multiply(0.5 * Math.cos(Math.PI * x[1])));
        }

        private static Complex cylindrical(double[] x) {
            return Bessel.hankel(0, K * Vectors.distance(x, SOURCE)).value(0);
        }

        private static Complex spherical(double[] x) {
            double r = Vectors.distance(x, Vectors.of(0, SOURCE[1]));
            return new Complex(0, K * r).exp().divide(r);
        }
    }
}
