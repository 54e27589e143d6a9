package dev.anechoic.studies.exterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.anechoic.boundaries.astleyleis.AstleyLeis;
import dev.anechoic.boundaries.baylissturkel.BaylissTurkel;
import dev.anechoic.boundaries.pade.Pade;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.acoustic.Pressure;
import dev.anechoic.elements.lagrange.MeshGeometry;
import dev.anechoic.elements.wave.Monopole;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.shapes.Annulus;
import dev.anechoic.meshio.shapes.Box;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.special.Bessel;
import dev.anechoic.solvers.special.ComplexOrders;
import dev.anechoic.solvers.special.Legendre;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.harmonic.Response;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.support.Grids;
import dev.anechoic.tests.support.Meshes;
import dev.anechoic.tests.support.Near;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Each classical treatment against its own reflection coefficient or modal impedance. */
class ClassicalTreatmentsTest {
    private static final double K = 4;
    private static final Acoustic FLUID = Acoustic.of(Fluid.of(1.3, 1));

    private static Response solve(Model model) {
        return Harmonic.at(K / (2 * Math.PI)).errorEstimate(false).solve(model).response();
    }

    /** The reflection of the mode cos(nπy) at the end x = 1 of a duct, in which it is 1 at x = 0. */
    private static Complex reflection(Exterior end, int mode) {
        Model duct = Model.on(Rectangle.between(new double[] {0, 0}, new double[] {1, 1})
                        .divisions(3, 3)
                        .mesh())
                .order(8)
                .region("all", FLUID)
                .boundary("xmin", new Pressure(Property.ofPosition(x -> new Complex(Math.cos(mode * Math.PI * x[1])))))
                .exterior("xmax", end);
        Complex there = solve(duct).probe("pressure", 1, 0);
        Complex phase = normalWavenumber(mode).multiplyPlusI().exp();
        return phase.subtract(there).divide(there.multiply(phase.square()).subtract(phase));
    }

    private static Complex normalWavenumber(int mode) {
        return new Complex(K * K - Math.pow(mode * Math.PI, 2)).sqrt();
    }

    /** -((κ - γ) / (κ + γ)) to an even power, and the ratio itself to an odd one. */
    private static Complex mismatch(int mode, Complex gamma, int power) {
        Complex normal = normalWavenumber(mode);
        return normal.subtract(gamma).divide(normal.add(gamma)).pow(power).multiply(power % 2 == 0 ? -1 : 1);
    }

    @Test
    void padeReflectsPlaneWavesAsItsApproximantDoes() {
        for (int mode = 1; mode <= 2; mode++) {
            for (int order : new int[] {1, 3}) {
                for (double angle : new double[] {0, 45, 90}) {
                    Complex gamma =
                            new Complex(0, Math.toRadians(angle / 2)).exp().multiply(K);
                    Near.absolute(
                            reflection(Pade.defaults().order(order).angle(angle), mode),
                            mismatch(mode, gamma, 2 * order + 1),
                            1e-6);
                }
            }
        }
    }

    @Test
    void baylissTurkelReflectsPlaneWavesAsEngquistAndMajdasConditionsDo() {
        for (int order = 1; order <= 2; order++) {
            Near.absolute(reflection(new BaylissTurkel(order), 1), mismatch(1, new Complex(K), order), 1e-7);
        }
    }

    /** ∂u/∂r over u of one harmonic on the unit circle or sphere, from the mixture of Hankel and Bessel waves inside. */
    private static Complex impedance(Exterior exterior, boolean sphere, int degree) {
        double inner = 0.8;
        Annulus ring = Annulus.of(inner, 1).size(0.1).geometryOrder(5);
        Model model = Model.on((sphere ? ring.angles(-90, 90) : ring).mesh())
                .order(5)
                .region("all", FLUID)
                .boundary(
                        "inner",
                        new Pressure(Property.ofPosition(x -> new Complex(
                                sphere
                                        ? Legendre.polynomials(degree, x[1] / Vectors.norm(x))
                                                .value(degree)
                                        : Math.cos(degree * Math.atan2(x[0], x[1]))))))
                .exterior("outer", exterior);
        Complex outer = solve(sphere ? model.axisymmetric() : model).probe("pressure", 0, 1);
        ComplexOrders near = hankel(sphere, degree, K * inner);
        ComplexOrders far = hankel(sphere, degree, K);
        DenseMatrix waves = DenseMatrix.of(2, 2, (i, j) -> {
            Complex value = (i == 0 ? near : far).value(degree);
            return j == 0 ? value : value.conjugate();
        });
        DenseMatrix parts = Lu.of(waves).solve(DenseMatrix.of(2, 1, (i, j) -> i == 0 ? Complex.ONE : outer));
        return parts.get(0, 0)
                .multiply(far.derivative(degree))
                .add(parts.get(1, 0).multiply(far.derivative(degree).conjugate()))
                .multiply(K)
                .divide(outer);
    }

    private static ComplexOrders hankel(boolean sphere, int degree, double x) {
        return sphere ? Bessel.sphericalHankel(degree, x) : Bessel.hankel(degree, x);
    }

    private static Complex exact(boolean sphere, int degree) {
        ComplexOrders wave = hankel(sphere, degree, K);
        return wave.derivative(degree).divide(wave.value(degree)).multiply(K);
    }

    @Test
    void baylissTurkelHasItsModalImpedances() {
        Complex denominator = new Complex(2, -2 * K);
        for (int n : new int[] {0, 1, 4}) {
            Near.relative(impedance(new BaylissTurkel(1), true, n), -1, K, 3e-4);
            Near.relative(impedance(new BaylissTurkel(1), false, n), -0.5, K, 3e-4);
            Near.relative(
                    impedance(new BaylissTurkel(2), true, n),
                    new Complex(-1, K).subtract(denominator.reciprocal().multiply(n * (n + 1))),
                    1e-6);
            Near.relative(
                    impedance(new BaylissTurkel(2), false, n),
                    new Complex(-0.5, K).subtract(denominator.reciprocal().multiply(n * n - 0.25)),
                    1e-6);
        }
    }

    @Test
    @Tag("validation")
    void astleyLeisIsExactForHarmonicsBelowItsOrderOnASphereAndConvergesOnACircle() {
        for (int order = 1; order <= 4; order++) {
            AstleyLeis element = AstleyLeis.defaults().order(order);
            Near.relative(impedance(element, true, order - 1), exact(true, order - 1), 1e-6);
            assertThat(impedance(element, true, order)
                            .subtract(exact(true, order))
                            .norm())
                    .isGreaterThan(1e-3);
        }
        Near.relative(impedance(AstleyLeis.defaults(), false, 5), exact(false, 5), 1e-6);
    }

    @Test
    void padeIsNearTheExactImpedanceOnCirclesAndSpheres() {
        for (boolean sphere : new boolean[] {false, true}) {
            Near.relative(impedance(Pade.defaults(), sphere, 0), exact(sphere, 0), 1e-3);
            Near.relative(impedance(Pade.defaults(), sphere, 2), exact(sphere, 2), 2e-2);
        }
    }

    /** A corner that was left out would reflect a few percent, whatever the order. */
    @Test
    void padeConvergesInTheCornersOfASquareAndACube() {
        Mesh square = Grids.square(1, 6, (x, y) -> "all");
        Complex found = solve(Model.on(square)
                        .order(8)
                        .region("all", FLUID)
                        .exterior("outer", Pade.defaults().order(8))
                        .source(Monopole.at(0, 0)))
                .probe("pressure", 1, 1);
        Near.relative(
                found,
                Bessel.hankel(0, K * Math.sqrt(2)).value(0).multiplyPlusI().divide(4),
                1e-6);
        Model cube = Model.on(Box.of(0.8, 0.8, 0.8)
                        .divisions(2, 2, 2)
                        .cells(Shape.HEXAHEDRON)
                        .mesh())
                .order(5)
                .region("all", FLUID)
                .exteriors(List.of("xmax", "ymax", "zmax"), Pade.defaults())
                .source(Monopole.at(0, 0, 0).amplitude(Math.PI / 2));
        double r = 0.8 * Math.sqrt(3);
        Near.relative(
                solve(cube).probe("pressure", 0.8, 0.8, 0.8),
                new Complex(0, K * r).exp().divide(r),
                1e-3);
    }

    private static List<String> warnings(Mesh mesh, Exterior exterior, double omega) {
        Log log = new Log();
        Model.on(MeshGeometry.exact(mesh))
                .order(4)
                .region("all", FLUID)
                .exterior("outer", exterior)
                .assemble(Band.at(omega), log);
        return log.warnings();
    }

    @Test
    void eachWarnsOrRefusesOutsideItsRange() {
        Mesh ring = Annulus.of(0.5, 1).size(0.2).mesh();
        Mesh square = Grids.square(1, 4, (x, y) -> "all");
        for (Exterior exterior : List.of(
                Pade.defaults(), BaylissTurkel.defaults(), AstleyLeis.defaults().order(6))) {
            assertThat(warnings(ring, exterior, K)).isEmpty();
            assertThat(warnings(ring, exterior, 0.01))
                    .singleElement()
                    .asString()
                    .contains("kR = 0.01");
        }
        assertThat(warnings(ring, AstleyLeis.defaults().order(3), 20))
                .singleElement()
                .asString()
                .contains("Raise its 'order'");
        assertThat(warnings(square, Pade.defaults(), 0.05))
                .singleElement()
                .asString()
                .contains("near field");
        assertThat(warnings(Meshes.ring(Meshes.polygon(5, 2), 2, 20, 3), Pade.defaults(), K))
                .singleElement()
                .asString()
                .contains("corners");
        for (Exterior exterior : List.of(Pade.defaults(), AstleyLeis.defaults())) {
            Log log = new Log();
            Model.on(ring)
                    .order(2)
                    .region("all", FLUID)
                    .exterior("outer", exterior)
                    .assemble(Band.at(K).frozenAt(new Complex(K)), log);
            assertThat(log.warnings()).singleElement().asString().contains("resonances of its own");
        }
        assertThatThrownBy(() -> warnings(square, BaylissTurkel.defaults(), K))
                .hasMessageContaining("has a corner")
                .hasMessageContaining("pade");
    }
}
