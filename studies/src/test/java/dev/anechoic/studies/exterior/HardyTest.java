package dev.anechoic.studies.exterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.anechoic.boundaries.hardy.Hardy;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.acoustic.Soft;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.LoadVector;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.operator.Constraints;
import dev.anechoic.fem.operator.Origin;
import dev.anechoic.fem.operator.Reduction;
import dev.anechoic.meshio.shapes.Annulus;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.meshio.shapes.SphericalShell;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.plugin.Plugins;
import dev.anechoic.solvers.sparse.Factorisation;
import dev.anechoic.solvers.sparse.Supernodal;
import dev.anechoic.solvers.special.Bessel;
import dev.anechoic.studies.modal.Mode;
import dev.anechoic.studies.modal.Modes;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.support.Grids;
import dev.anechoic.tests.support.Near;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The radial element outside a square, and the resonances of soft obstacles, against Hankel functions. */
class HardyTest {
    private static final Acoustic FLUID = Acoustic.of(Fluid.of(1, 2 * Math.PI));
    private static final double[] SOURCE = {0.3, 0.2, 0};

    private static Model disk(Exterior exterior) {
        return Model.on(Annulus.of(1, 1.3)
                        .divisions(1, 12)
                        .cells(Shape.QUADRILATERAL)
                        .geometryOrder(5)
                        .mesh())
                .order(6)
                .region("all", FLUID)
                .boundary("inner", new Soft())
                .exterior("outer", exterior);
    }

    private static Model sphere(Exterior exterior) {
        return Model.on(Annulus.of(1, 1.3)
                        .angles(-90, 90)
                        .divisions(1, 8)
                        .cells(Shape.QUADRILATERAL)
                        .geometryOrder(5)
                        .mesh())
                .order(6)
                .axisymmetric()
                .region("all", FLUID)
                .boundary("inner", new Soft())
                .exterior("outer", exterior);
    }

    private static List<Complex> resonances(Model model, double real, double imaginary, int count) {
        return Modes.near(new Complex(real, imaginary), count).solve(model).stream()
                .map(Mode::frequency)
                .toList();
    }

    private static void assertZeros(List<Complex> found, boolean spherical, double tolerance) {
        for (Complex ka : found) {
            List<Complex> ratios =
                    spherical ? Bessel.sphericalHankelLogDerivatives(14, ka) : Bessel.hankelLogDerivatives(14, ka);
            assertThat(ratios)
                    .as("Newton's step from %s to a zero", ka)
                    .anyMatch(ratio -> 1 / ratio.norm() < tolerance);
        }
    }

    @ParameterizedTest
    @CsvSource({"5, 2e-4", "10, 1.3e-6", "20, 2e-8"})
    void solvesTheNeumannProblemOutsideASquare(int order, double expected) {
        Problem problem = Model.on(Grids.square(1, 4, (x, y) -> "air"))
                .order(8)
                .region("all", FLUID)
                .exterior("outer", Hardy.defaults().order(order).kappa(new Complex(3, 1)))
                .assemble(Band.at(6 * Math.PI), new Log());
        Boundary boundary = problem.layout().boundary("outer");
        LoadVector load = new LoadVector(problem.unknowns(), Complex.ONE);
        load.integrate(Acoustic.PRESSURE, boundary.elements(), point -> {
            double[] ray = Vectors.minus(point.position(), SOURCE);
            return new Complex[] {
                Bessel.hankel(1, 3 * Vectors.norm(ray))
                        .value(1)
                        .multiply(3 * Vectors.dot(Vectors.unit(ray), point.normal()))
            };
        });
        SparseMatrix exterior = problem.operator()
                .where(term -> term.origin().kind() == Origin.Kind.EXTERIOR)
                .at(new Complex(6 * Math.PI));
        Constraints inside = new Constraints();
        IntStream.range(0, exterior.size())
                .filter(row -> exterior.get(row, row).isZero())
                .forEach(inside::fix);
        Reduction outside = inside.eliminate(exterior.size());
        try (Factorisation factors = Supernodal.defaults().factorise(outside.reduce(exterior))) {
            DenseMatrix pressure = outside.expand(factors.solve(outside.reduce(load.forces())));
            double error = Arrays.stream(boundary.nodes())
                    .mapToDouble(node -> pressure.get(problem.unknowns().at(Acoustic.PRESSURE, node, 0), 0)
                            .divide(Bessel.hankel(
                                            0,
                                            3 * Vectors.distance(problem.space().nodePosition(node), SOURCE))
                                    .value(0))
                            .subtract(1)
                            .norm())
                    .max()
                    .orElseThrow();
            assertThat(error).isBetween(expected / 3, expected * 3);
        }
    }

    @Test
    void warnsOfALongBoundaryAndRefusesALongerOne() {
        DoubleFunction<Model> box =
                length -> Model.on(Rectangle.of(length, 1).size(0.5).mesh())
                        .region("all", FLUID)
                        .exterior("outer", Hardy.defaults());
        Log log = new Log();
        box.apply(4).assemble(Band.at(10), log);
        assertThat(log.warnings()).anyMatch(warning -> warning.contains("long or flat"));
        assertThatThrownBy(() -> box.apply(10).assemble(Band.at(10), log))
                .hasMessageContaining("compact boundary")
                .hasMessageContaining("aml");
    }

    @Test
    void findsTheHankelZerosWithFixedSettings() {
        Hardy fixed = Hardy.defaults().order(30).kappa(new Complex(2.6));
        Near.among(resonances(disk(fixed), 1.3, -1.7, 2), 1.3080120, -1.6817888, 1e-6);
        List<Complex> found = resonances(sphere(fixed), 1.4, -1.6, 2);
        Near.among(found, 0.8660254, -1.5, 1e-6);
        Near.among(found, 1.7543810, -1.8389073, 1e-6);
    }

    @ParameterizedTest
    @CsvSource({"hardy, 1e-5", "aml, 1e-3"})
    void findsResonancesAndNothingElseWithItsDefaults(String name, double tolerance) {
        Exterior exterior = Objects.requireNonNull(Plugins.all(Exterior.class).get(name));
        List<Complex> ofDisk = resonances(disk(exterior), 2, -1.8, 6);
        List<Complex> ofSphere = resonances(sphere(exterior), 2, -1.8, 3);

        assertThat(ofDisk).hasSize(6);
        assertThat(ofSphere).hasSize(3);
        assertZeros(ofDisk, false, tolerance);
        assertZeros(ofSphere, true, tolerance);
    }

    @Test
    @Tag("long")
    void aSphereIn3dHasItsMultiplets() {
        Model octant = Model.on(SphericalShell.of(1, 1.2)
                        .part(SphericalShell.Part.OCTANT)
                        .divisions(1, 16)
                        .cells(Shape.HEXAHEDRON)
                        .geometryOrder(4)
                        .mesh())
                .order(4)
                .region("all", FLUID)
                .boundary("inner", new Soft())
                .exterior("outer", Hardy.defaults());
        List<Complex> found = resonances(octant, 0.9, -1.5, 2);
        assertThat(found).hasSize(2).allSatisfy(ka -> Near.absolute(ka, Math.sqrt(0.75), -1.5, 1e-5));
    }
}
