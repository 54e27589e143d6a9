package dev.anechoic.studies.exterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.boundaries.pml.Pml;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.acoustic.Pressure;
import dev.anechoic.elements.wave.Monopole;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.meshio.gmsh.Gmsh;
import dev.anechoic.meshio.shapes.Annulus;
import dev.anechoic.meshio.shapes.Box;
import dev.anechoic.meshio.shapes.Disk;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.special.Bessel;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.harmonic.HarmonicResult;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.exact.Errors;
import dev.anechoic.tests.support.Meshes;
import dev.anechoic.tests.support.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each shape of layer, grown and meshed, against the free field of a source. */
class PmlShapesTest {
    private static final double K = 5;
    private static final Acoustic FLUID = Acoustic.of(Fluid.of(1, 1));

    @ParameterizedTest
    @CsvSource({
        "AUTO,AUTO,false,1e-4",
        "AUTO,POLYNOMIAL,false,1e-3",
        "AUTO,POLYNOMIAL,true,1e-3",
        "CONFORMAL,AUTO,false,1e-3"
    })
    void aMeshedFrameAbsorbs(Pml.Coordinates coordinates, Pml.Absorption absorption, boolean nodal, double accuracy) {
        Mesh square = Rectangle.between(new double[] {-1.6, -1.6}, new double[] {1.6, 1.6})
                .divisions(16, 16)
                .cells(Shape.QUADRILATERAL)
                .mesh();
        Mesh mesh = Meshes.grouped(square, x -> Math.max(Math.abs(x[0]), Math.abs(x[1])) > 1 ? "frame" : "air");
        HarmonicResult result = solve(
                mesh,
                5,
                Options.with(Pml.on("frame").coordinates(coordinates), "absorption", absorption)
                        .complexNodes(nodal));
        assertThat(error(result, 2, 0.8)).isLessThan(accuracy);
        assertThat(error(result, 2, 1.5)).isLessThan(accuracy);
        assertThat((double) result.log().resolved().get("exterior.outer.thickness"))
                .isCloseTo(0.6, within(1e-9));
    }

    @Test
    void aMeshedRingAbsorbs() {
        Mesh mesh = Meshes.grouped(
                Annulus.of(0.5, 1.5)
                        .divisions(6, 36)
                        .cells(Shape.TRIANGLE)
                        .geometryOrder(4)
                        .mesh(),
                x -> Vectors.norm(x) > 1 ? "frame" : "air");
        HarmonicResult result = Harmonic.at(K / (2 * Math.PI))
                .errorEstimate(false)
                .solve(Model.on(mesh)
                        .order(5)
                        .region("all", FLUID)
                        .exterior("outer", Pml.on("frame"))
                        .boundary("inner", new Pressure(Property.ofPosition(x -> free(2, x)))));
        assertThat(result.log().resolved()).containsEntry("exterior.outer.coordinates", "cylindrical");
        assertThat(error(result, 2, 0.8)).isLessThan(1e-3);
    }

    @Test
    void aLayerThatReachesIntoTheRegionIsRefused() {
        Mesh mesh = Meshes.grouped(
                Rectangle.between(new double[] {-1, -1}, new double[] {1, 1})
                        .divisions(10, 10)
                        .mesh(),
                x -> x[0] > 0.8 || (Math.abs(x[1]) < 0.2 && x[0] > 0.2) ? "frame" : "air");
        assertThatThrownBy(() -> solve(mesh, 2, Pml.on("frame")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("not convex");
    }

    @Test
    void aTurnedBoxGetsItsEdgesAndCorners() {
        Mesh box = Box.between(Vectors.of(-0.6, -0.6, -0.6), Vectors.of(0.6, 0.6, 0.6))
                .divisions(3, 3, 3)
                .cells(Shape.TETRAHEDRON)
                .mesh();
        HarmonicResult result = solve(
                Meshes.moved(box, x -> Vectors.of(0.8 * x[0] - 0.6 * x[1], 0.6 * x[0] + 0.8 * x[1], x[2])),
                4,
                Pml.defaults().layers(1));
        assertThat(result.log().resolved()).containsEntry("exterior.outer.coordinates", "cartesian");
        assertThat(error(result, 3, 2)).isLessThan(1e-3);
    }

    @Test
    void aCanGetsItsRims(@TempDir Path folder) throws IOException {
        Tools.require("gmsh");
        Path geo = Files.writeString(folder.resolve("can.geo"), """
                SetFactory("OpenCASCADE");
                Cylinder(1) = {-0.5, 0, 0, 1, 0, 0, 0.6};
                Physical Volume("air") = {1};
                Physical Surface("outer") = Surface{:};
                Mesh.MeshSizeMax = 0.35;
                Mesh.ElementOrder = 3;
                """);
        HarmonicResult result =
                solve(Gmsh.mesh(geo, Map.of()), 4, Pml.defaults().layers(1));
        assertThat(result.log().resolved()).containsEntry("exterior.outer.coordinates", "cylindrical");
        assertThat(error(result, 3, 2)).isLessThan(1e-3);
    }

    @Test
    void aShapeThatTheBoundaryHasNotIsRefused() {
        assertThatThrownBy(() ->
                        solve(Disk.of(1).size(0.3).mesh(), 2, Pml.defaults().coordinates(Pml.Coordinates.CARTESIAN)))
                .hasMessageContainingAll("needs a box", "aml", "dtn");
    }

    private static HarmonicResult solve(Mesh mesh, int order, Pml layer) {
        return Harmonic.at(K / (2 * Math.PI))
                .errorEstimate(false)
                .solve(Model.on(mesh)
                        .order(order)
                        .region("all", FLUID)
                        .exterior("outer", layer)
                        .source(Monopole.at(0.05, 0.02)));
    }

    private static double error(HarmonicResult result, int dimension, double radius) {
        return Errors.over(Errors.circle(radius, 12), x -> result.probe("pressure", x), x -> free(dimension, x));
    }

    private static Complex free(int dimension, double[] x) {
        double r = Vectors.distance(x, Vectors.of(0.05, 0.02));
        return dimension == 2
                ? Bessel.hankel(0, K * r).value(0).multiply(new Complex(0, 0.25))
                : new Complex(0, K * r).exp().divide(4 * Math.PI * r);
    }
}
