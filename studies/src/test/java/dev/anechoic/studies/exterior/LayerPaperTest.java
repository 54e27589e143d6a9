package dev.anechoic.studies.exterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.boundaries.pml.Pml;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.wave.PlaneWave;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.meshio.gmsh.Gmsh;
import dev.anechoic.studies.comparison.internal.Scatterer;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.harmonic.HarmonicResult;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.exact.Errors;
import dev.anechoic.tests.support.Tools;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The cases of Bériot and Modave, with their settings: equal layers of the cells' size h = pλ/20 and of the mesh's
 * order, quadratic geometry, and σ = 1 / (δ - r). The yardstick is the error of the L² projection.
 */
class LayerPaperTest {
    private static final double K = 25;
    private static final Scatterer DISK = new Scatterer(2, true, K, 1, 0);

    @Tag("validation")
    @ParameterizedTest
    @CsvSource({"1.1,2", "1.1,3", "1.6,2", "1.6,3"})
    void eightLayersReachTheProjectionErrorAsTheConformalLayerDoes(double semiAxis, int order) {
        Model model = ellipse(semiAxis, order);
        double automatic = error(model, aml(order, K, 8));
        double conformal = error(model, pml(order, 8).hyperbolic(1));
        double best = Projection.error(model, DISK::scattered);

        assertThat(automatic).isLessThan(2 * best).isCloseTo(conformal, withinPercentage(10));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void thinLayersFavourTheExactStretchAndTheHyperbola(int layers) {
        Model model = ellipse(1.1, 2);
        double hyperbolic = error(model, aml(2, K, layers));
        double cubic = error(model, aml(2, K, layers).absorption(Aml.Absorption.POLYNOMIAL));
        double nodal = error(model, pml(2, layers).complexNodes(true));

        assertThat(hyperbolic).isLessThan(cubic);
        assertThat(cubic).isLessThan(nodal);
    }

    @Tag("validation")
    @Test
    void onlyATrianglesCornersCostMuch() {
        Tools.require("gmsh");
        Map<Integer, Double> ratios = new TreeMap<>();
        for (int sides : new int[] {3, 4, 6}) {
            Model model = scattering(
                    Gmsh.mesh(resource("polygon.geo"), Map.of("sides", (double) sides, "size", size(2, K))), 2);

            ratios.put(sides, error(model, aml(2, K, 4)) / Projection.error(model, DISK::scattered));
        }
        double triangle = ratios.remove(3);
        assertThat(ratios.values()).allMatch(ratio -> ratio < 2).allMatch(ratio -> 2 * ratio < triangle);
    }

    @Tag("long")
    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void oneLayerServesASphereAndAnIcosahedron(int faceted) {
        Tools.require("gmsh");
        Model model = scattering(
                Gmsh.mesh(resource("polyhedron.geo"), Map.of("faceted", (double) faceted, "size", size(2, 10))), 2);
        Scatterer sphere = new Scatterer(3, true, 10, 1, 0, 0);
        HarmonicResult result =
                Harmonic.at(10 / (2 * Math.PI)).errorEstimate(false).solve(model.exterior("outer", aml(2, 10, 1)));
        // The field is the same at every angle round x, so a wedge has the projection error of the whole.
        double best = Projection.error(model, sphere::scattered, x -> Math.abs(x[1] - x[2]) < 0.1 * x[1]);
        assertThat(Errors.scattered(result.response(), sphere::scattered)).isLessThan(2 * best);
    }

    private static Path resource(String name) {
        return Tools.root().resolve("studies/src/test/resources/layers").resolve(name);
    }

    private static double size(int order, double k) {
        return order * 2 * Math.PI / k / 20;
    }

    private static Aml aml(int order, double k, int layers) {
        return Aml.defaults()
                .layers(layers)
                .thickness(layers * size(order, k))
                .order(order)
                .grading(1)
                .strength(1);
    }

    private static Pml pml(int order, int layers) {
        return Pml.defaults()
                .layers(layers)
                .thickness(layers * size(order, K))
                .order(order)
                .grading(1);
    }

    private static Model ellipse(double semiAxis, int order) {
        Tools.require("gmsh");
        return scattering(Gmsh.mesh(resource("ellipse.geo"), Map.of("major", semiAxis, "size", size(order, K))), order);
    }

    private static Model scattering(Mesh mesh, int order) {
        return Model.on(mesh)
                .order(order)
                .region("all", Acoustic.of(Fluid.of(1, 1)))
                .source(PlaneWave.along(1, 0));
    }

    private static double error(Model model, Exterior exterior) {
        return Errors.scattered(
                Harmonic.at(K / (2 * Math.PI))
                        .errorEstimate(false)
                        .solve(model.exterior("outer", exterior))
                        .response(),
                DISK::scattered);
    }
}
