package dev.anechoic.studies.shells;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.anechoic.boundaries.addedmass.AddedMass;
import dev.anechoic.elements.nurbs.Nurbs;
import dev.anechoic.elements.nurbs.Refinement;
import dev.anechoic.elements.shell.Shell;
import dev.anechoic.elements.shell.Theory;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.spline.Patches;
import dev.anechoic.elements.structure.Traction;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.nurbs.Cylinder;
import dev.anechoic.meshio.nurbs.Sphere;
import dev.anechoic.meshio.shapes.SphericalShell;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.harmonic.HarmonicResult;
import dev.anechoic.studies.modal.Mode;
import dev.anechoic.studies.modal.Modes;
import dev.anechoic.studies.model.Model;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The cases of del Toro Llorens and Kiendl, and closed Lagrange surfaces. */
class AddedMassTest {
    private static final AddedMass WATER = AddedMass.of(ElasticSpheres.WATER);
    private static final double HALF_DISPLACED = 2000 * Math.PI / 3;

    @Test
    void aSphereCarriesHalfTheFluidThatItDisplaces() {
        double[][] mass =
                WATER.rigidBody(Model.on(Sphere.of(1).patches().refined(5, 4)).space(), "body");
        for (int i = 0; i < 36; i++) {
            assertThat(mass[i / 6][i % 6] / HALF_DISPLACED).isCloseTo(i % 7 == 0 && i < 18 ? 1 : 0, within(1e-3));
        }
    }

    /** Lamb's coefficients for a prolate spheroid twice as long as it is wide; unlike a sphere's, its potential is not in the coarsest space. */
    @Test
    void theErrorOnASpheroidFallsWithRefinement() {
        double e = Math.sqrt(0.75);
        double alpha = 2 * (1 - e * e) / (e * e * e) * (0.5 * Math.log((1 + e) / (1 - e)) - e);
        double beta = 1 - alpha / 2;
        double displaced = 8000 * Math.PI / 3;
        double turning = displaced
                * Math.pow(e, 4)
                * (beta - alpha)
                / ((2 - e * e) * (2 * e * e - (2 - e * e) * (beta - alpha)));
        Patches spheroid = Patches.of(
                "spheroid", Sphere.of(1).patches().patches().get(0).mapped(x -> Vectors.of(2 * x[0], x[1], x[2])));
        double last = 1;
        for (int parts : new int[] {2, 4, 8}) {
            double[][] mass =
                    WATER.refined(2, parts).rigidBody(Model.on(spheroid).space(), "all");
            assertThat(mass[1][1]).isCloseTo(displaced * beta / (2 - beta), withinPercentage(1));
            double error =
                    Math.abs(mass[0][0] / (displaced * alpha / (2 - alpha)) - 1) + Math.abs(mass[4][4] / turning - 1);
            assertThat(error).isLessThan(last);
            last = error;
        }
        assertThat(last).isLessThan(1e-3);
    }

    /** A uniform normal velocity has the potential -1, and so the added mass 4πρ. */
    @Test
    void aBreathingSphereCarriesThreeTimesTheFluid() {
        Model model = Model.on(Sphere.of(1).patches().refined(5, 2))
                .region("body", Shell.of(ElasticSpheres.STEEL, 0.01))
                .exterior("body", WATER)
                .source(Traction.pressure("body", 1));
        double omega = 1500;
        double stiffness = 2 * ElasticSpheres.MODULUS * 0.01 / 0.7;
        HarmonicResult result = Harmonic.at(omega / (2 * Math.PI)).solve(model);
        double added = (stiffness - 1 / result.probe("ux", 1, 0, 0).norm()) / (omega * omega) - 76.7;
        assertThat(added).isCloseTo(1000, withinPercentage(0.1));
        assertThat(result.log().warnings()).anyMatch(warning -> warning.contains("incompressible"));
    }

    @ParameterizedTest
    @Tag("validation")
    @CsvSource({"TRIANGLE,3,2", "QUADRILATERAL,3,2"})
    void aLagrangeSphereHasItsWetFrequencies(Shape cells, int order, int divisions) {
        Model model = ShellBenchmarkTest.on(Sphere.of(3).patches(), cells, order, divisions)
                .region("body", Shell.of(ElasticSpheres.STEEL, 0.03));
        checkSphere(Modes.lowest(11).solve(model.exterior("body", WATER)), 0.5, new int[] {2}, 0.34669);
    }

    /** Over 800 nodes, the added mass is compressed and never formed. A breathing sphere has the added mass 4πρ a³. */
    @Test
    @Tag("validation")
    void aLargeSurfaceIsAppliedInModesAndInResponses() {
        Model dry = ShellBenchmarkTest.on(Sphere.of(3).patches(), Shape.QUADRILATERAL, 3, 4)
                .region("body", Shell.of(ElasticSpheres.STEEL, 0.03));
        Model model = dry.exterior("body", WATER);
        assertThat(model.assemble(Band.NONE, new Log()).operator().isSparse()).isFalse();
        checkSphere(Modes.lowest(18).solve(model), 0.1, new int[] {2, 3}, 0.34669, 0.42704);
        double omega = 150;
        double stiffness = 2 * ElasticSpheres.MODULUS * 0.03 / 0.7 / 9;
        ToDoubleFunction<Model> swelling = own -> Harmonic.at(omega / (2 * Math.PI))
                .errorEstimate(false)
                .solve(own.source(Traction.pressure("body", 1)))
                .probe("uy", 0, 3, 0)
                .norm();
        assertThat(swelling.applyAsDouble(dry) / swelling.applyAsDouble(model))
                .isCloseTo(1 - 3000 * omega * omega / (stiffness - 230.1 * omega * omega), within(1e-3));
    }

    @Test
    void theFluidOnTheFacesOfASolidHasItsOwnLowerOrder() {
        Mesh mesh = SphericalShell.of(2.985, 3.015).divisions(1, 10).mesh();
        assertThat(new AddedMass(ElasticSpheres.WATER, 2, null, null)
                        .rigidBody(Model.on(mesh).order(4).space(), "outer")[2][2])
                .isCloseTo(HALF_DISPLACED * Math.pow(3.015, 3), withinPercentage(0.1));
    }

    @Test
    void anOpenSurfaceIsRefusedWithItsPlace() {
        Model model = Model.on(Sphere.of(1).angles(0, 270).patches())
                .region("body", Shell.of(Elastic.STEEL, 0.01))
                .exterior("body", WATER);
        assertThatThrownBy(() -> Modes.lowest(1).solve(model))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("needs a closed surface", "is open at (", "patch1");
    }

    @ParameterizedTest
    @Tag("long")
    @CsvSource({
        "MEMBRANE,0.70094,0.82995,0.90544,0.93798,0.34665,0.42680,0.51867,0.62132",
        "KIRCHHOFF,0.70101,0.83039,0.90890,0.97138,0.34669,0.42704,0.52066,0.64346"
    })
    void theFreeSphere(
            Theory theory,
            double dry2,
            double dry3,
            double dry5,
            double dry9,
            double wet2,
            double wet3,
            double wet5,
            double wet9) {
        Shell shell = Shell.of(ElasticSpheres.STEEL, 0.03).theory(theory);
        Model model = Model.on(Sphere.of(3).patches().refined(6, 8)).region("body", shell);
        int[] degrees = {2, 3, 5, 9};
        checkSphere(Modes.lowest(102).solve(model), 0.1, degrees, dry2, dry3, dry5, dry9);
        // The fluid brings the breathing mode down among the others, just above degree 3.
        List<Mode> wet = new ArrayList<>(Modes.lowest(103)
                .solve(Model.on(Sphere.of(3).patches().refined(7, 6))
                        .region("body", shell)
                        .exterior("body", WATER.refined(6, 6))));
        assertThat(wet.remove(18).frequency().getReal())
                .isCloseTo(281.131 * Math.sqrt(2.6 / (1 + 3000 / 230.1)), withinPercentage(0.5));
        checkSphere(wet, 0.5, degrees, wet2, wet3, wet5, wet9);
    }

    @Test
    @Tag("long")
    void cylinderA() {
        checkCylinder(59.95, 4.975, Shell.of(Elastic.of(7900, 196e9, 0.3), 0.05), new double[][] {
            {2.71, 3.88, 5.83, 7.13, 9.04, 11.59, 4.54, 4.65}, {1.11, 1.78, 2.69, 3.59, 3.79, 6.27, 1.56, 1.96}
        });
    }

    @Test
    @Tag("long")
    void cylinderB() {
        checkCylinder(1.281, 0.1785, Shell.of(Elastic.of(7750, 207e9, 0.29), 0.003), new double[][] {
            {196.8, 202.7, 390.5, 348.7, 639.4, 559.5, 217.0, 225.2},
            {99.3, 112.2, 219.7, 208.8, 334.6, 356.3, 91.6, 116.6}
        });
    }

    /** After six rigid modes, degree n has 2n + 1 of them. */
    private static void checkSphere(List<Mode> modes, double percentage, int[] degrees, double... omegas) {
        assertThat(modes.get(5).frequency().norm()).isLessThan(0.01);
        for (int i = 0; i < degrees.length; i++) {
            List<Mode> cluster = modes.subList(degrees[i] * degrees[i] + 2, (degrees[i] + 1) * (degrees[i] + 1) + 2);
            double expected = 281.131 * omegas[i];
            assertThat(cluster)
                    .allSatisfy(mode ->
                            assertThat(mode.frequency().getReal()).isCloseTo(expected, withinPercentage(percentage)));
        }
    }

    /** The published dry and wet frequencies of six wall modes and two end-plate modes, each found by its shape. */
    private static void checkCylinder(double length, double radius, Shell shell, double[][] published) {
        int[][] waves = {{1, 2}, {1, 3}, {2, 3}, {1, 4}, {2, 2}, {1, 5}, {1, 0}, {2, 0}};
        Patches plain = Cylinder.of(radius, length).patches();
        Nurbs surface = plain.patches()
                .get(0)
                .elevated(6)
                .inserted(0, 0.7, 1.01, 1.04, 1.3, 1.7, 1.96, 1.99, 2.3)
                .inserted(
                        1,
                        IntStream.range(0, 16)
                                .filter(i -> i % 4 != 0)
                                .mapToDouble(i -> i / 4.0)
                                .toArray());
        Model dry = Model.on(new Patches("cylinder", List.of(surface), plain.groups(), new Refinement()))
                .region("body", shell);
        for (int wet = 0; wet < 2; wet++) {
            List<Mode> modes = Modes.lowest(36)
                    .solve(wet == 0 ? dry : dry.exterior("body", WATER))
                    .subList(6, 36);
            for (int w = 0; w < waves.length; w++) {
                int[] wave = waves[w];
                Mode found = Collections.max(
                        modes, Comparator.comparingDouble(mode -> likeness(mode, wave[0], wave[1], length, radius)));
                assertThat(found.frequency().getReal())
                        .isCloseTo(published[wet][w], withinPercentage(wave[1] == 0 ? 4 : 2));
            }
        }
    }

    /** The part of a mode's radial motion that goes as m half waves along and n waves round; for n = 0, of its end plates' motion, over the frequency to favour the lowest. */
    private static double likeness(Mode mode, int m, int n, double length, double radius) {
        if (n == 0) {
            return mode.probe("ux", length / 2, 0, 0)
                            .add(mode.probe("ux", -length / 2, 0, 0).multiply(m == 1 ? -1 : 1))
                            .norm()
                    / mode.frequency().norm();
        }
        Complex sum = Complex.ZERO;
        for (int i = 0; i < 5 * 12; i++) {
            double along = (i % 5 + 0.5) / 5;
            double angle = Math.PI * Math.floorDiv(i, 5) / 6;
            double[] at = {length * (along - 0.5), radius * Math.cos(angle), radius * Math.sin(angle)};
            double radial = (mode.probe("uy", at).getReal() * at[1]
                            + mode.probe("uz", at).getReal() * at[2])
                    / radius;
            sum = sum.add(new Complex(Math.cos(n * angle), Math.sin(n * angle))
                    .multiply(radial * Math.sin(m * Math.PI * along)));
        }
        return sum.norm();
    }

    /** A sphere's wet modes keep their shapes, so each has one dry match. With 'near' it is the same one. */
    @Test
    void wetModesNearAFrequencyFindTheirDryOnes() {
        Model ball = Model.on(Sphere.of(1).patches().refined(3, 2))
                .region("all", Shell.of(Elastic.STEEL, 0.02))
                .exterior("body", WATER);
        Table lowest = Results.of(Modes.lowest(8), ball, Outputs.none()).table("wet_modes");
        Table near = Results.of(Modes.near(new Complex(lowest.numbers("wet_frequency")[7]), 1), ball, Outputs.none())
                .table("wet_modes");
        assertThat(near.numbers("dry_mode")[0]).isGreaterThan(6);
        assertThat(near.numbers("dry_frequency")[0])
                .isCloseTo(lowest.numbers("dry_frequency")[7], withinPercentage(0.2))
                .isGreaterThan(near.numbers("wet_frequency")[0]);
    }
}
