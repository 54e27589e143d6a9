package dev.anechoic.studies.splines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.boundaries.dtn.Dtn;
import dev.anechoic.boundaries.hardy.Hardy;
import dev.anechoic.boundaries.sommerfeld.Sommerfeld;
import dev.anechoic.boundaries.splinepml.SplinePml;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.acoustic.Pressure;
import dev.anechoic.elements.nurbs.Nurbs;
import dev.anechoic.elements.nurbs.Refinement;
import dev.anechoic.elements.spline.Patches;
import dev.anechoic.elements.wave.Monopole;
import dev.anechoic.elements.wave.PlaneWave;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.meshio.domain.AutomaticDomain;
import dev.anechoic.meshio.nurbs.Brick;
import dev.anechoic.meshio.nurbs.Cylinder;
import dev.anechoic.meshio.nurbs.Revolution;
import dev.anechoic.meshio.nurbs.Ring;
import dev.anechoic.meshio.nurbs.Sphere;
import dev.anechoic.meshio.shapes.Annulus;
import dev.anechoic.solvers.special.Bessel;
import dev.anechoic.studies.comparison.internal.Scatterer;
import dev.anechoic.studies.harmonic.FarField;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.harmonic.Response;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.exact.Errors;
import dev.anechoic.tests.support.Tools;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The cases of Venås and Kvamsdal, and the layer's wedges and corners. */
class SplinePmlTest {
    private static final Acoustic UNIT = Acoustic.of(Fluid.of(1, 1));
    /** The paper's sphere of radius 5.075 at k = 1, scaled to a unit radius. */
    private static final double K = 5.075;

    private static final double GAP = 2 * Math.PI / (32 - Math.PI);

    @ParameterizedTest
    @ValueSource(ints = {2, 4})
    void theSpheresErrorFallsAtTheDegreeAndStaysNearTheBest(int degree) {
        EnergyError coarse = sphereError(
                Refinement.ofSize(degree, GAP),
                SplinePml.defaults().thickness(GAP).layers(4));

        EnergyError thick = sphereError(
                Refinement.ofSize(degree, GAP / 4),
                SplinePml.defaults().thickness(4 * GAP).layers(32));
        EnergyError thin = sphereError(
                Refinement.ofSize(degree, GAP / 4),
                SplinePml.defaults().thickness(GAP).layers(16));
        assertThat(thin.found()).isGreaterThan(thick.found());
        assertThat(coarse.found()).isLessThan(1.5 * coarse.best());
        assertThat(thick.found()).isLessThan(1.5 * thick.best());
        assertThat(Math.log(coarse.found() / thick.found()) / Math.log(4)).isGreaterThan(degree - 0.3);
    }

    @Test
    void smoothSplinesBeatContinuousOnesWithAsManyUnknowns() {
        Refinement smooth = Refinement.ofSize(3, GAP / 3);
        Refinement rough = Refinement.ofSize(3, GAP / 1.9).continuity(0);
        assertThat(meridian(smooth).space().nodeCount())
                .isLessThan(meridian(rough).space().nodeCount());
        assertThat(sphereError(smooth, SplinePml.defaults()).found())
                .isLessThan(sphereError(rough, SplinePml.defaults()).found());
    }

    @Test
    void everyAbsorptionWorksAndTheUnboundedOneBeatsThePolynomial() {
        Map<SplinePml.Absorption, Double> errors = new EnumMap<>(SplinePml.Absorption.class);
        for (SplinePml.Absorption kind : SplinePml.Absorption.values()) {
            errors.put(
                    kind,
                    sphereError(
                                    Refinement.ofSize(4, GAP / 2),
                                    SplinePml.defaults()
                                            .thickness(GAP)
                                            .layers(2)
                                            .absorption(kind))
                            .found());
        }
        assertThat(errors.values()).allMatch(error -> error < 0.02);
        assertThat(errors.get(SplinePml.Absorption.HYPERBOLIC)).isLessThan(errors.get(SplinePml.Absorption.POLYNOMIAL));
        assertThat(sphereError(
                                Refinement.ofSize(4, GAP / 2),
                                SplinePml.defaults().power(2))
                        .found())
                .isLessThan(0.02);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 1, 15})
    void theDefaultsServeEveryFrequency(double k) {
        Model model = meridian(Refinement.ofSize(4, Math.min(0.3, 1.3 / k))).exterior("outer", SplinePml.defaults());
        double error = Errors.scattered(
                Harmonic.at(k / (2 * Math.PI)).errorEstimate(false).solve(model).response(),
                new Scatterer(3, true, k, 0, 1)::scattered);
        assertThat(error).isLessThan(1e-3);
    }

    @Test
    void everyExteriorWorksOnARingAndOnASphereWithItsSeamAndPoles() {
        for (int dimension = 2; dimension <= 3; dimension++) {
            Model model = Model.on((dimension == 2
                                    ? new Ring(1, 1.3).patches()
                                    : Sphere.of(1).gap(0.3).patches())
                            .refined(Refinement.ofSize(3, dimension == 2 ? 0.3 : 0.6)))
                    .region("all", UNIT)
                    .source(PlaneWave.along(0.6, 0.8));
            Scatterer exact = new Scatterer(dimension, true, 1.5, 0.6, 0.8);
            for (Exterior exterior : List.of(SplinePml.defaults(), new Hardy(), new Dtn(), Aml.defaults())) {
                FarField far = Harmonic.at(0.75 / Math.PI)
                        .errorEstimate(false)
                        .solve(model.exterior("outer", exterior))
                        .farField();
                assertThat(Errors.over(Errors.circle(1, 9), far::amplitude, exact::far))
                        .as("%s in %dD", exterior, dimension)
                        .isLessThan(3e-3);
            }
        }
    }

    /** The first-order condition with its curvature term is exact for a pulsating sphere. */
    @Test
    void sommerfeldWorksOnASphere() {
        Model model = Model.on(Sphere.of(1).gap(0.3).patches().refined(3, 3))
                .region("all", UNIT)
                .boundary("body", Pressure.of(1))
                .exterior("outer", Sommerfeld.defaults());
        Complex found =
                Harmonic.at(1 / Math.PI).errorEstimate(false).solve(model).probe("pressure", 1.2, 0, 0);
        assertThat(found.subtract(new Complex(0, 0.4).exp().divide(1.2)).norm()).isLessThan(0.01);
    }

    @Tag("validation")
    @Test
    void aCylinderWithSharpEdgesShowsNoSpikeAtItsInteriorResonances() {
        Model model = Model.on(Cylinder.of(1, Math.PI).gap(0.25).patches().refined(Refinement.ofSize(2, 0.5)))
                .exterior("outer", SplinePml.defaults().order(2).layers(3));
        for (double kl : new double[] {8.182137, 9.826300, 12.079081}) {
            double[] errors = DoubleStream.of(1, 1.01)
                    .map(shift -> shift * kl / Math.PI)
                    .map(k -> {
                        InteriorSources exact = new InteriorSources(k, 0.25);
                        return Errors.scattered(exact.solve(model), exact::at);
                    })
                    .toArray();
            assertThat(errors[0]).isLessThan(0.05).isCloseTo(errors[1], withinPercentage(10));
        }
    }

    /** The fluid lies between a small and a large polyhedron: a patch over each face. A cube has corners of three faces, and an octahedron of four. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void wedgesAndCornersCloseAPolyhedron(boolean cube) {
        List<Nurbs> patches = new ArrayList<>();
        for (int face = 0; face < (cube ? 6 : 8); face++) {
            int f = face;
            double[][] corners = IntStream.range(0, 4)
                    .mapToObj(corner -> {
                        double[] point = new double[3];
                        if (cube) {
                            IntStream.range(0, 3)
                                    .forEach(i -> point[(f + i) % 3] =
                                            i == 0 ? f < 3 ? 1 : -1 : 2 * (corner >> (i - 1) & 1) - 1);
                        } else {
                            point[Math.min(corner, 2)] = 1.5 - 3 * (f >> Math.min(corner, 2) & 1);
                        }
                        return point;
                    })
                    .toArray(double[][]::new);
            Nurbs outer = Nurbs.between(Nurbs.line(corners[0], corners[1]), Nurbs.line(corners[2], corners[3]));
            patches.add(Nurbs.between(outer.mapped(x -> Vectors.times(0.8, x)), outer));
        }
        Function<String, String[]> each = side -> IntStream.rangeClosed(1, patches.size())
                .mapToObj(p -> "patch" + p + side)
                .toArray(String[]::new);
        Patches shell = Patches.of("shell", patches.toArray(Nurbs[]::new))
                .group("fluid", each.apply(""))
                .group("body", each.apply(".wmin"))
                .group("outer", each.apply(".wmax"));
        InteriorSources exact = new InteriorSources(2, 0.05);
        Response response = exact.solve(Model.on(shell.refined(Refinement.ofSize(3, 0.8)))
                .exterior("outer", SplinePml.defaults().layers(2)));
        assertThat(Errors.over(Errors.circle(1, 9), response.farField()::amplitude, exact::far))
                .isLessThan(0.01);
    }

    @Test
    void aSquareHasItsCornersFilled() {
        Model model = Model.on(new Brick(new double[] {-1, -1}, new double[] {1, 1})
                        .patches()
                        .refined(4, 16))
                .region("all", UNIT)
                .exterior("outer", SplinePml.defaults())
                .source(Monopole.at(0.1, 0.2));
        Complex exact = Bessel.hankel(1, 6 * Math.hypot(0.85, 0.75))
                .value(0)
                .multiplyPlusI()
                .divide(4);
        assertThat(Harmonic.at(3 / Math.PI)
                        .errorEstimate(false)
                        .solve(model)
                        .probe("pressure", 0.95, 0.95)
                        .divide(exact)
                        .subtract(1)
                        .norm())
                .isLessThan(1e-3);
    }

    @Test
    void aLagrangeMeshIsRefusedWithWhatWouldWork() {
        Model model = Model.on(Annulus.of(1, 2).size(1).mesh())
                .region("all", UNIT)
                .exterior("outer", SplinePml.defaults())
                .source(PlaneWave.along(1));
        assertThatThrownBy(() -> Harmonic.at(0.1).errorEstimate(false).solve(model))
                .hasMessageContainingAll("needs a NURBS geometry", "aml");
    }

    @Test
    @Tag("long")
    void betssiAgreesWithInteriorSourcesAt400Hertz() {
        InteriorSources exact = new InteriorSources(2 * Math.PI / 3.75, 1);
        Response response = exact.solve(Model.on(betssi().refined(Refinement.ofSize(3, 1)))
                .exterior("outer", SplinePml.defaults().thickness(1.25).layers(4)));
        double error = Errors.over(Errors.circle(1, 72), response.farField()::amplitude, exact::far);
        assertThat(error).isLessThan(0.02);
    }

    @Test
    @Tag("long")
    void betssiHasTheTargetStrengthOfLagrangeElements() {
        Tools.require("gmsh");
        Model splines = Model.on(betssi().refined(Refinement.ofSize(3, 2))).exterior("outer", SplinePml.defaults());
        Model lagrange = Model.on(AutomaticDomain.around(Tools.root().resolve("examples/betssi/hull.geo"))
                        .size(3)
                        .gap(3)
                        .mesh())
                .order(3)
                .exterior("outer", Aml.defaults());
        List<FarField> far = Stream.of(splines, lagrange)
                .map(model -> Harmonic.at(100)
                        .errorEstimate(false)
                        .solve(model.region("fluid", Acoustic.of(Fluid.of(1000, 1500)))
                                .source(PlaneWave.along(0.5, Math.sqrt(0.75), 0)))
                        .farField())
                .toList();
        double[] back = {-0.5, -Math.sqrt(0.75), 0};
        assertThat(far.get(0).targetStrength(back)).isCloseTo(far.get(1).targetStrength(back), within(0.1));
        assertThat(Errors.over(Errors.circle(1, 72), far.get(0)::amplitude, far.get(1)::amplitude))
                .isLessThan(0.01);
    }

    private static Patches betssi() {
        return Revolution.of(
                        new double[] {5, 0}, new double[] {0, 5, 90}, new double[] {-41, 3}, new double[] {-44, 0, 90})
                .gap(1.25)
                .patches();
    }

    private static Model meridian(Refinement refinement) {
        return Model.on(Sphere.of(1).gap(GAP).meridian(true).patches().refined(refinement))
                .axisymmetric()
                .region("fluid", UNIT)
                .source(PlaneWave.along(0, 1));
    }

    private static EnergyError sphereError(Refinement refinement, Exterior layer) {
        return EnergyError.of(
                Harmonic.at(K / (2 * Math.PI))
                        .errorEstimate(false)
                        .solve(meridian(refinement).exterior("outer", layer))
                        .response()
                        .solution(),
                K,
                new Scatterer(3, true, K, 0, 1)::scattered);
    }
}
