package dev.anechoic.studies.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.boundaries.hardy.Hardy;
import dev.anechoic.boundaries.pml.Pml;
import dev.anechoic.boundaries.sommerfeld.Sommerfeld;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.acoustic.Impedance;
import dev.anechoic.elements.acoustic.Velocity;
import dev.anechoic.elements.shell.Shell;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.Solid;
import dev.anechoic.elements.structure.Fixed;
import dev.anechoic.elements.wave.Monopole;
import dev.anechoic.elements.wave.PlaneWave;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.meshio.shapes.Annulus;
import dev.anechoic.meshio.shapes.Box;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.solvers.internal.multifrontal.Arena;
import dev.anechoic.solvers.support.Parallel;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.modal.Mode;
import dev.anechoic.studies.modal.Modes;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.support.Meshes;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded random models: the answer does not depend on the numbering, the frame, the units or the threads, and energy is conserved. */
class InvarianceTest {
    private static final double[] PROBE = {0.3, 1.2, 0};

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void turningAndMovingTheModelChangesNothing(long seed) {
        Random random = new Random(seed);
        double angle = 6 * random.nextDouble();
        double[] shift = {5 * random.nextGaussian(), 5 * random.nextGaussian(), 0};
        UnaryOperator<double[]> move = x -> Vectors.plus(
                shift,
                1,
                Vectors.of(
                        Math.cos(angle) * x[0] - Math.sin(angle) * x[1],
                        Math.sin(angle) * x[0] + Math.cos(angle) * x[1]));
        for (Exterior exterior : List.of(Aml.defaults(), Pml.defaults(), Sommerfeld.defaults())) {
            assertClose(pressure(seed, exterior, move, 1), pressure(seed, exterior, UnaryOperator.identity(), 1), 1e-7);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e3})
    void theUnitOfLengthChangesNothing(double scale) {
        for (Exterior exterior : List.of(Aml.defaults(), Pml.defaults(), Hardy.defaults())) {
            assertClose(
                    pressure(4, exterior, x -> Vectors.times(scale, x), scale),
                    pressure(4, exterior, UnaryOperator.identity(), 1),
                    1e-7);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"TETRAHEDRON", "HEXAHEDRON", "PRISM"})
    void aSolidsModesIgnoreItsNumberingAndItsFrame(Shape cells) {
        Random random = new Random(cells.name().hashCode());
        Mesh mesh = Box.of(1, 0.7, 0.4).divisions(2, 2, 1).cells(cells).mesh();
        Function<Mesh, List<Mode>> modes = given -> Modes.lowest(5)
                .solve(Model.on(given)
                        .order(3)
                        .region("all", Solid.of(Elastic.STEEL))
                        .boundary("xmin", Fixed.all()));
        assertAlike(modes.apply(Meshes.renumbered(Meshes.moved(mesh, rotation(random)), random)), modes.apply(mesh));
    }

    @ParameterizedTest
    @EnumSource(names = {"TRIANGLE", "QUADRILATERAL"})
    void aShellsModesIgnoreItsNumberingAndItsFrame(Shape cells) {
        Random random = new Random(cells.name().hashCode());
        Mesh mesh = Meshes.moved(
                Rectangle.of(1, 0.7).divisions(4, 3).cells(cells).mesh(),
                x -> Vectors.of(x[0], x[1], 0.3 * x[1] * x[1]));
        Function<Mesh, List<Mode>> modes = given -> Modes.lowest(5)
                .solve(Model.on(given)
                        .region("all", Shell.of(Elastic.STEEL, 0.02))
                        .boundary("xmin", Fixed.all()));
        assertAlike(modes.apply(Meshes.renumbered(Meshes.moved(mesh, rotation(random)), random)), modes.apply(mesh));
    }

    @ParameterizedTest
    @ValueSource(longs = {8, 9})
    void anOpenFluidIgnoresItsNumberingAndIsReciprocal(long seed) {
        double[] source = {-1.21, 0.23, 0};
        for (Exterior exterior : List.of(Aml.defaults(), Pml.defaults(), Hardy.defaults(), Sommerfeld.defaults())) {
            Function<Mesh, Model> open = mesh -> Model.on(mesh)
                    .order(3)
                    .region("all", Acoustic.of(Fluid.of(1.3, 1)))
                    .exterior("outer", exterior);
            Harmonic harmonic = Harmonic.at(0.4).errorEstimate(false);
            assertClose(
                    harmonic.solve(open.apply(Meshes.renumbered(blob(seed), new Random(seed)))
                                    .source(Monopole.at(PROBE)))
                            .probe("pressure", source),
                    harmonic.solve(open.apply(blob(seed)).source(Monopole.at(source)))
                            .probe("pressure", PROBE),
                    1e-7);
        }
    }

    @Test
    void theThreadsChangeNothingAndMayEachSolveAModel() {
        int threads = Parallel.threads();
        Complex alone;
        try {
            Parallel.useThreads(1);
            alone = pressure(5, Aml.defaults(), UnaryOperator.identity(), 1);
            Parallel.useThreads(3);
            List<CompletableFuture<Complex>> together = IntStream.range(0, 4)
                    .mapToObj(i -> CompletableFuture.supplyAsync(
                            () -> pressure(5, Aml.defaults(), UnaryOperator.identity(), 1),
                            task -> new Thread(task).start()))
                    .toList();
            together.forEach(answer -> assertClose(answer.join(), alone, 1e-12));
        } finally {
            Parallel.useThreads(threads);
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {6, 7})
    void thePowerThatAWallPutsInLeavesThroughTheLayer(long seed) {
        Model model = Model.on(blob(seed))
                .order(3)
                .region("all", Acoustic.of(Fluid.of(1.3, 1)))
                .exterior("outer", Aml.defaults())
                .boundary("inner", Velocity.of(1));
        Results results = Results.of(
                Harmonic.at(0.4).errorEstimate(false), model, Outputs.none().averages(List.of("inner")));
        double supplied = results.table("averages").numbers("re")[0]
                * results.table("averages").numbers("measure")[0]
                / 2;
        assertThat(results.table("power").numbers("power")[0]).isCloseTo(supplied, withinPercentage(1e-6));
    }

    @Tag("validation")
    @Test
    void aThousandSolvesHoldNoMoreMemoryThanAHundred() {
        Model model = Model.on(Annulus.of(1, 1.3).size(0.6).mesh())
                .region("all", Acoustic.of(Fluid.of(1, 1)))
                .exterior("outer", Aml.defaults())
                .source(PlaneWave.along(1, 0));
        IntToDoubleFunction heldAfter = solves -> {
            IntStream.range(0, solves)
                    .forEach(i -> Harmonic.at(0.2 + 1e-5 * i)
                            .errorEstimate(false)
                            .solve(model)
                            .probe("pressure", 1.1, 0));
            System.gc();
            return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory() + Arena.held();
        };
        double early = heldAfter.applyAsDouble(100);
        assertThat(heldAfter.applyAsDouble(1000)).isLessThan(early + 5e6);
    }

    private static UnaryOperator<double[]> rotation(Random random) {
        double[] first = Vectors.unit(random.doubles(3, -1, 1).toArray());
        double[] second =
                Vectors.unit(Vectors.cross(first, random.doubles(3, -1, 1).toArray()));
        return x ->
                Vectors.of(Vectors.dot(first, x), Vectors.dot(second, x), Vectors.dot(Vectors.cross(first, second), x));
    }

    private static void assertAlike(List<Mode> found, List<Mode> expected) {
        assertThat(found).hasSameSizeAs(expected).isNotEmpty();
        IntStream.range(0, found.size())
                .forEach(i ->
                        assertClose(found.get(i).frequency(), expected.get(i).frequency(), 1e-7));
    }

    /** A unit disk in a random ellipse, which is convex. */
    private static Mesh blob(long seed) {
        Random random = new Random(seed);
        double along = 1.5 + random.nextDouble();
        double across = 1.5 + random.nextDouble();
        return Meshes.ring(angle -> 1 / Math.hypot(Math.cos(angle) / along, Math.sin(angle) / across), 3, 24, 2);
    }

    private static Complex pressure(long seed, Exterior exterior, UnaryOperator<double[]> move, double scale) {
        Model model = Model.on(Meshes.moved(blob(seed), move))
                .order(3)
                .region("all", Acoustic.of(Fluid.of(1.3, scale)))
                .boundary("inner", Impedance.of(new Complex(2, 1).multiply(scale)))
                .exterior("outer", exterior)
                .source(Monopole.at(move.apply(Vectors.of(-1.21, 0.23))));
        return Harmonic.at(0.4).errorEstimate(false).solve(model).probe("pressure", move.apply(PROBE));
    }

    private static void assertClose(Complex found, Complex expected, double tolerance) {
        assertThat(found.subtract(expected).norm()).isLessThan(tolerance * expected.norm());
    }
}
