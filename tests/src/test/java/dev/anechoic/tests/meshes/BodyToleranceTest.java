package dev.anechoic.tests.meshes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.boundaries.auto.Auto;
import dev.anechoic.elements.lagrange.MeshGeometry;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.Solid;
import dev.anechoic.elements.wave.PlaneWave;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.domain.AutomaticDomain;
import dev.anechoic.meshio.gmsh.Gmsh;
import dev.anechoic.meshio.shapes.Annulus;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.comparison.internal.Scatterer;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.harmonic.HarmonicResult;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.exact.Errors;
import dev.anechoic.tests.support.Meshes;
import dev.anechoic.tests.support.Tools;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A STEP file and a tolerance are enough. */
class BodyToleranceTest {
    @TempDir
    Path folder;

    @BeforeEach
    void needsGmsh() {
        Tools.require("gmsh");
    }

    @Tag("validation")
    @ParameterizedTest
    @CsvSource({"SPHERE,3,1e-3", "CONE,5,1e-3"})
    void aHardBodyMeetsIt(BodyOfRevolution body, double k, double tolerance) {
        MeshGeometry geometry = body.domain(folder).adapting(2 * Math.PI / k).geometry(tolerance, new Log());
        hold(body + " at k = " + k, BodyOfRevolution.scattering(geometry), k, tolerance, body.farField(folder, k));
    }

    @Tag("long")
    @ParameterizedTest
    @CsvSource({
        "SPHERE,0.1,1e-2",
        "SPHERE,0.1,1e-3",
        "SPHERE,3,1e-2",
        "SPHERE,3,1e-5",
        "SPHERE,20,1e-2",
        "SPHERE,20,1e-3",
        "CAN,5,1e-2",
        "CAN,5,1e-3",
        "CUP,5,1e-2",
        "CUP,5,1e-3",
        "CONE,5,1e-2",
        "TORUS,3,1e-2",
        "TORUS,3,1e-3",
        "TORUS,3,1e-5",
        "TWO_SPHERES,3,1e-2",
        "TWO_SPHERES,3,1e-3",
        "TWO_SPHERES,3,1e-5"
    })
    void everyHardBodyMeetsIt(BodyOfRevolution body, double k, double tolerance) {
        aHardBodyMeetsIt(body, k, tolerance);
    }

    /** The reference is order 8 on the meridian. */
    @Tag("long")
    @ParameterizedTest
    @CsvSource({"1e-2", "1e-3", "1e-5"})
    void aHollowElasticSphereMeetsIt(double tolerance) {
        Assumptions.assumeTrue(tolerance > 1e-4 || Runtime.getRuntime().maxMemory() > 11e9, "needs a heap of 12 GB");
        Solid steel = Solid.of(Elastic.ofSpeeds(7.8, 4, 2.1));
        Mesh meridian = Meshes.grouped(
                Annulus.of(0.8, 1.2)
                        .angles(-90, 90)
                        .divisions(2, 16)
                        .geometryOrder(5)
                        .mesh(),
                x -> Vectors.norm(x) < 1 ? "interior" : "fluid");
        Model round = Model.on(meridian)
                .axisymmetric()
                .order(8)
                .region("fluid", BodyOfRevolution.FLUID)
                .region("interior", steel)
                .exterior("outer", Aml.defaults().order(12))
                .source(PlaneWave.along(0, 1));
        Results exact = Results.of(
                Harmonic.at(3 / (2 * Math.PI)).errorEstimate(false),
                round,
                Outputs.none().farField(BodyOfRevolution.ROUND));
        AutomaticDomain ball = BodyOfRevolution.turned(
                folder,
                "Sphere(1) = {0, 0, 0, 1}; Sphere(2) = {0, 0, 0, 0.8}; BooleanDifference {Volume{1}; Delete;} {Volume{2}; Delete;}");
        MeshGeometry geometry = ball.filled(true).adapting(2 * Math.PI / 3).geometry(tolerance, new Log());
        hold(
                "Hollow sphere",
                BodyOfRevolution.scattering(geometry).region("interior", steel),
                3,
                tolerance,
                BodyOfRevolution.values(exact));
    }

    @Tag("validation")
    @Test
    void aSphereOfFacetsMeetsItOnlyIfItIsSmoothed() {
        AutomaticDomain facets = AutomaticDomain.around(
                        Bodies.write(folder, "ball.stl", Bodies.stl("ball", Bodies.facetedSphere(10))))
                .adapting(Math.PI);
        List<Complex> series = BodyOfRevolution.SPHERE.farField(folder, 2);
        Results flat = Results.of(
                Harmonic.at(1 / Math.PI),
                BodyOfRevolution.scattering(facets.geometry(new Log())),
                BodyOfRevolution.outputs());
        assertThat((double) flat.summary().get("error_geometry") / BodyOfRevolution.error(flat, series))
                .isBetween(0.8, 1.25);
        assertThat(flat.log().warnings()).anyMatch(warning -> warning.contains("smooth: true"));
        hold("Smoothed facets", BodyOfRevolution.scattering(facets.smooth(true).geometry(new Log())), 2, 5e-3, series);
    }

    /** Gmsh's linear cells on a circle are bent to the script's own curve. */
    @Test
    void aScriptGivesItsCurves() {
        Path geo = Bodies.write(folder, "ring.geo", Bodies.OCC + """
                Disk(1) = {0, 0, 0, 1.6}; Disk(2) = {0, 0, 0, 1}; BooleanDifference {Surface{1}; Delete;} {Surface{2}; Delete;}
                rim() = Curve{:}; rim() -= Curve In BoundingBox {-1.1, -1.1, -1, 1.1, 1.1, 1};
                Physical Surface("fluid") = {Surface{:}}; Physical Curve("outer") = {rim()}; Mesh.MeshSizeMax = 0.4;
                """);
        Model model = Model.on(Gmsh.geometry(geo, Map.of(), 1, new Log()))
                .tolerance(1e-6)
                .region("fluid", BodyOfRevolution.FLUID)
                .exterior("outer", new Auto())
                .source(PlaneWave.along(1, 0));
        HarmonicResult result = Harmonic.at(0.5).solve(model);
        assertThat(result.toleranceMet()).isTrue();
        assertThat(Errors.scattered(result.response(), new Scatterer(2, true, Math.PI, 1, 0)::scattered))
                .isLessThan(1e-6);
    }

    private static void hold(String name, Model model, double k, double tolerance, List<Complex> exact) {
        Results results =
                Results.of(Harmonic.at(k / (2 * Math.PI)), model.tolerance(tolerance), BodyOfRevolution.outputs());
        double error = BodyOfRevolution.error(results, exact);
        double stated = (double) results.summary().get("error_estimate");
        System.out.printf(
                "%s, %.0e: true %.1e, stated %.1e, %s unknowns%n",
                name, tolerance, error, stated, results.summary().get("unknowns"));
        assertThat(results.log().warnings()).isEmpty();
        assertThat(results.summary()).containsEntry("tolerance_met", true);
        assertThat(error).isLessThan(tolerance);
        assertThat(stated / error).isBetween(0.5, 3.0);
    }
}
