package dev.anechoic.studies.shells;

import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.boundaries.splinepml.SplinePml;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.acoustic.Impedance;
import dev.anechoic.elements.acoustic.Velocity;
import dev.anechoic.elements.nurbs.Nurbs;
import dev.anechoic.elements.nurbs.Refinement;
import dev.anechoic.elements.shell.Plate;
import dev.anechoic.elements.shell.Shell;
import dev.anechoic.elements.shell.Theory;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.Solid;
import dev.anechoic.elements.spline.Patches;
import dev.anechoic.elements.structure.Symmetry;
import dev.anechoic.elements.wave.PlaneWave;
import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.space.Side;
import dev.anechoic.meshio.nurbs.Sphere;
import dev.anechoic.meshio.shapes.Box;
import dev.anechoic.meshio.shapes.SphericalShell;
import dev.anechoic.solvers.special.Bessel;
import dev.anechoic.solvers.special.ComplexOrders;
import dev.anechoic.studies.harmonic.FarField;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.harmonic.Response;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.exact.Errors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Elastic bodies in water against their series. Each list of wavenumbers holds the body's first resonances. */
class CouplingTest {
    private static final Acoustic WATER = Acoustic.of(ElasticSpheres.WATER);
    private static final Shell SHELL = Shell.of(ElasticSpheres.STEEL, ElasticSpheres.THICKNESS);

    @Test
    void aSolidSphereThroughItsFirstResonances() {
        Model model = Model.on(Sphere.of(1)
                        .gap(0.3)
                        .filled(true)
                        .meridian(true)
                        .patches()
                        .refined(5, 6))
                .axisymmetric()
                .region("fluid", WATER)
                .region("interior", Solid.of(ElasticSpheres.STEEL))
                .exterior("outer", SplinePml.defaults())
                .source(PlaneWave.along(0, 1));
        check(
                "solid axisym",
                model,
                1,
                ElasticSpheres::solid,
                DoubleStream.concat(
                        peaks(ElasticSpheres::solid, 4, 9, 2, 1, 3), DoubleStream.of(0.5, 2, 4, 5, 6, 7, 8)));
    }

    @Test
    @Tag("validation")
    void aSolidSphereInThreeDimensions() {
        Model model = quarter().region("interior", Solid.of(ElasticSpheres.STEEL));
        check("solid 3d", model, 0, ElasticSpheres::solid, peaks(ElasticSpheres::solid, 4, 9, 2));
    }

    @Tag("validation")
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSplineShellWetOnOneSideOrBoth(boolean filled) {
        Model model = quarter().region("body", SHELL);
        BiFunction<Double, Integer, Double> shell = (k, n) -> ElasticSpheres.shell(k, n, filled);
        check(
                "spline shell " + filled,
                filled ? model.region("interior", WATER) : model,
                0,
                shell,
                DoubleStream.concat(peaks(shell, 0.5, 1.6, 2, 3), DoubleStream.of(0.5)));
    }

    @Test
    @Tag("validation")
    void aLagrangeShell() {
        Model model = Model.on(SphericalShell.of(1, 1.3)
                        .part(SphericalShell.Part.QUARTER)
                        .cells(Shape.HEXAHEDRON)
                        .divisions(1, 16)
                        .mesh())
                .order(4)
                .region("domain", WATER)
                .region("inner", SHELL.theory(Theory.KIRCHHOFF))
                .boundary("ymin", Symmetry.plane())
                .boundary("zmin", Symmetry.plane())
                .exterior("outer", Aml.defaults())
                .source(PlaneWave.along(1, 0, 0));
        BiFunction<Double, Integer, Double> shell = (k, n) -> ElasticSpheres.shell(k, n, false);
        check(
                "lagrange shell",
                model,
                0,
                shell,
                DoubleStream.concat(peaks(shell, 0.5, 1.6, 2, 3), DoubleStream.of(0.5, 1.3)));
    }

    /** A free plate across a duct passes 1 / (1 - iωm / (2ρc)) of a wave: the mass law. */
    @Test
    void aPlateAcrossADuctObeysTheMassLaw() {
        Mesh box = Box.of(0.2, 0.2, 1).divisions(1, 1, 4).cells(Shape.PRISM).mesh();
        MeshBuilder builder = Mesh.builder("duct");
        IntStream.range(0, box.nodeCount())
                .forEach(node ->
                        builder.addNode(box.coordinate(node, 0), box.coordinate(node, 1), box.coordinate(node, 2)));
        for (int cell : box.cells(3)) {
            builder.addToGroup("air", builder.addCell(box.type(cell), box.nodes(cell)));
            for (int side = 0; side < 2; side++) {
                int[] vertices = new Side(cell, side).vertices(box);
                String group = Map.of("0 0.0", "inlet", "0 0.5", "panel", "1 1.0", "outlet")
                        .get(side + " " + box.coordinate(vertices[0], 2));
                if (group != null) {
                    builder.addToGroup(group, builder.addCell(CellType.of(Shape.TRIANGLE, 1), vertices));
                }
            }
        }
        Model model = Model.on(builder.build())
                .order(4)
                .region("air", Acoustic.of(Fluid.of(1.2, 340)))
                .region("panel", Plate.of(Elastic.of(1000, 1e9, 0.3), 1e-3))
                .boundary("inlet", Velocity.of(1))
                .boundary("outlet", Impedance.of(new Complex(408)));
        Response response = Harmonic.at(200).errorEstimate(false).solve(model).response();
        Complex behind = response.probe("pressure", 0.1, 0.05, 0.5 + 1e-7);
        Complex ahead = response.probe("pressure", 0.1, 0.05, 0.5 - 1e-7);
        assertThat(ahead.divide(behind)
                        .subtract(new Complex(1, -400 * Math.PI / 408))
                        .norm())
                .isLessThan(1e-4);
    }

    private static Model quarter() {
        Patches patches = Sphere.of(1).gap(0.3).filled(true).angles(0, 90).patches();
        Nurbs[] cut = patches.patches().stream()
                .map(patch -> patch.elevated(6)
                        .inserted(
                                0,
                                IntStream.range(1, 12)
                                        .filter(i -> i != 6)
                                        .mapToDouble(i -> i / 6.0)
                                        .toArray()))
                .toArray(Nurbs[]::new);
        cut[1] = cut[1].inserted(2, 0.3, 0.6);
        return Model.on(new Patches("quarter", List.of(cut), patches.groups(), new Refinement()))
                .region("fluid", WATER)
                .boundary("first", Symmetry.plane())
                .boundary("last", Symmetry.plane())
                .exterior("outer", SplinePml.defaults())
                .source(PlaneWave.along(1, 0, 0));
    }

    /** The wavenumber at which each degree's term of the series is largest against a rigid sphere's. */
    private static DoubleStream peaks(
            BiFunction<Double, Integer, Double> compliance, double from, double to, int... degrees) {
        return Arrays.stream(degrees)
                .mapToDouble(n -> DoubleStream.iterate(from, k -> k < to, k -> k * 1.0002)
                        .boxed()
                        .max(Comparator.comparingDouble(k -> {
                            ComplexOrders hankel = Bessel.sphericalHankel(n, k);
                            Complex balance = hankel.derivative(n)
                                    .add(hankel.value(n).multiply(2.25e9 * k * compliance.apply(k, n)));
                            return balance.reciprocal()
                                    .multiply(balance.getReal())
                                    .subtract(hankel.derivative(n)
                                            .reciprocal()
                                            .multiply(hankel.derivative(n).getReal()))
                                    .norm();
                        }))
                        .orElseThrow());
    }

    private static void check(
            String name,
            Model model,
            int axis,
            BiFunction<Double, Integer, Double> compliance,
            DoubleStream wavenumbers) {
        wavenumbers.forEach(k -> {
            FarField far = Harmonic.at(k * ElasticSpheres.SOUND_SPEED / (2 * Math.PI))
                    .errorEstimate(false)
                    .solve(model)
                    .farField();
            double error = Errors.over(
                    Errors.circle(1, 12),
                    far::amplitude,
                    towards -> ElasticSpheres.far(k, towards[axis], n -> compliance.apply(k, n)));
            assertThat(error).as("%s at ka = %s", name, k).isLessThan(0.01);
        });
    }
}
