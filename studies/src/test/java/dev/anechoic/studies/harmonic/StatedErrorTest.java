package dev.anechoic.studies.harmonic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.boundaries.hardy.Hardy;
import dev.anechoic.boundaries.port.HardyPort;
import dev.anechoic.boundaries.sommerfeld.Sommerfeld;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.acoustic.Hard;
import dev.anechoic.elements.acoustic.Pressure;
import dev.anechoic.elements.acoustic.Soft;
import dev.anechoic.elements.shell.Plate;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.PlaneStrain;
import dev.anechoic.elements.structure.Fixed;
import dev.anechoic.elements.structure.Traction;
import dev.anechoic.elements.wave.PlaneWave;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.meshio.shapes.Annulus;
import dev.anechoic.meshio.shapes.Box;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.meshio.shapes.SphericalShell;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.studies.analysis.Directions;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.comparison.internal.Scatterer;
import dev.anechoic.studies.modal.Mode;
import dev.anechoic.studies.modal.Modes;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.exact.Errors;
import dev.anechoic.tests.support.Grids;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The stated error beside the true one, on seeded random models. The property {@code seeds}, such as {@code 0-500}, sets their range. */
@Tag("validation")
class StatedErrorTest {
    private static final Acoustic FLUID = Acoustic.of(Fluid.of(1, 1));

    /** The references hold to about this, so smaller errors are not judged. */
    private static final double FLOOR = 1e-8;

    private SplittableRandom random = new SplittableRandom();

    @Test
    void itIsBetweenHalfAndThreeTimesTheTrueOne() {
        int[] range = Pattern.compile("-")
                .splitAsStream(System.getProperty("seeds", "0-60"))
                .mapToInt(Integer::parseInt)
                .toArray();
        List<DoubleSupplier> families = List.of(
                this::cylinder,
                this::sphere,
                this::room,
                this::polygon,
                this::roomModes,
                this::bracket,
                this::cylinder,
                this::solidSphere,
                this::duct,
                this::plateModes);
        List<Double> ratios = new ArrayList<>();
        for (int seed = range[0]; seed < range[1]; seed++) {
            random = new SplittableRandom(seed);
            double ratio = families.get(seed % families.size()).getAsDouble();
            if (!Double.isNaN(ratio)) {
                ratios.add(ratio);
            }
            if (ratio < 0.5 || ratio > 3) {
                System.out.printf("Seed %d: %.2f%n", seed, ratio);
            }
        }
        Collections.sort(ratios);
        long inside =
                ratios.stream().filter(ratio -> ratio >= 0.5 && ratio <= 3).count();
        System.out.printf(
                "Stated over true: %d of %d inside; least %.2f, median %.2f, greatest %.2f%n",
                inside, ratios.size(), ratios.get(0), ratios.get(ratios.size() / 2), ratios.get(ratios.size() - 1));
        assertThat(ratios.size()).isGreaterThan(9 * (range[1] - range[0]) / 10);
        assertThat((double) inside).isGreaterThanOrEqualTo(0.95 * ratios.size());
        assertThat(ratios.get(0)).isGreaterThan(1.0 / 3);
    }

    private double cylinder() {
        double k = scale(0.1, 15);
        int order = random.nextInt(1, 6);
        double size = Math.min(0.5, order * between(0.3, 1.1) / k);
        double outer = 1 + size * between(1, 2.5);
        Mesh mesh = Annulus.of(1, outer)
                .size(size)
                .cells(plane())
                .geometryOrder(oneOf(1, 2, 4, 4))
                .mesh();
        return scattering(Model.on(mesh).order(order), 2, k, outer, Vectors.of(Math.cos(k), Math.sin(k)));
    }

    private double sphere() {
        double k = scale(0.1, 15);
        int order = random.nextInt(1, 6);
        double size = Math.min(0.5, order * between(0.3, 1.1) / k);
        double outer = 1 + size * between(1, 2.5);
        Mesh mesh = Annulus.of(1, outer)
                .angles(-90, 90)
                .size(size)
                .cells(plane())
                .geometryOrder(oneOf(1, 2, 4, 4))
                .mesh();
        return scattering(Model.on(mesh).axisymmetric().order(order), 3, k, outer, Vectors.of(0, 1));
    }

    private double solidSphere() {
        int order = random.nextInt(1, 4);
        Mesh mesh = SphericalShell.of(1, 1.4)
                .size(between(0.5, 0.7))
                .cells(oneOf(Shape.TETRAHEDRON, Shape.PRISM, Shape.HEXAHEDRON))
                .geometryOrder(oneOf(2, 4))
                .mesh();
        return scattering(
                Model.on(mesh).order(order),
                3,
                order * between(0.4, 1.3),
                1.4,
                Vectors.unit(Vectors.of(1, between(-1, 1), between(-1, 1))));
    }

    /** Against the series, at probes in the mesh or beyond it, or in the far field. */
    private double scattering(Model bare, int dimension, double k, double outer, double[] direction) {
        boolean hard = random.nextBoolean();
        Exterior exterior = oneOf(
                Aml.defaults(),
                Aml.defaults(),
                Aml.defaults().layers(1).order(3),
                Hardy.defaults(),
                Sommerfeld.defaults());
        Model model = bare.region("all", FLUID)
                .boundary("inner", hard ? new Hard() : new Soft())
                .exterior("outer", exterior)
                .source(PlaneWave.along(direction));
        Scatterer series = new Scatterer(dimension, hard, k, direction);
        List<double[]> points =
                Errors.circle(random.nextBoolean() ? (1 + outer) / 2 : 2 * outer, random.nextInt(3, 30));
        if (random.nextInt(3) == 0) {
            return ratio(
                    model,
                    k,
                    Outputs.none().farField(Directions.along(points.toArray(double[][]::new))),
                    "far_field",
                    points.stream().map(series::far).toList());
        }
        return ratio(
                model,
                k,
                Outputs.none().probes(points, "scattered_pressure"),
                "probes",
                points.stream().map(series::scattered).toList());
    }

    /** A plane wave's own values on the walls of a lossy box. */
    private double room() {
        Mesh mesh = random.nextBoolean()
                ? Rectangle.of(1, 0.7).size(between(0.1, 0.3)).cells(plane()).mesh()
                : Box.of(1, 0.7, 0.6)
                        .size(0.3)
                        .cells(oneOf(Shape.TETRAHEDRON, Shape.HEXAHEDRON, Shape.PRISM, Shape.PYRAMID))
                        .mesh();
        int order = random.nextInt(1, 4);
        double k = order * between(1, 4);
        double[] heading = Vectors.unit(Vectors.of(1, between(-1, 1), mesh.dimension() == 3 ? between(-1, 1) : 0));
        Complex speed = new Complex(1, -0.03);
        Function<double[], Complex> wave =
                x -> new Complex(0, k * Vectors.dot(heading, x)).divide(speed).exp();
        Model model = Model.on(mesh)
                .order(order)
                .region("all", Acoustic.of(new Fluid(Property.of(1), Property.of(speed), Property.of(0))))
                .boundary("outer", new Pressure(Property.ofPosition(wave)));
        List<double[]> points = points(1, 0.7, mesh.dimension() == 3 ? 0.6 : 0);
        return ratio(
                model,
                k,
                Outputs.none().probes(points, "pressure"),
                "probes",
                points.stream().map(wave).toList());
    }

    /** One higher mode of a duct, which travels or fades. */
    private double duct() {
        int order = random.nextInt(1, 5);
        double k = oneOf(between(1, 2.8), between(3.5, 6));
        Complex axial = new Complex(k * k - Math.PI * Math.PI).sqrt();
        Function<double[], Complex> mode =
                x -> axial.multiplyPlusI().multiply(x[0]).exp().multiply(Math.cos(Math.PI * x[1]));
        Model model = Model.on(Rectangle.of(1, 1)
                        .size(order * between(0.06, 0.12))
                        .cells(plane())
                        .mesh())
                .order(order)
                .region("all", FLUID)
                .boundary("xmin", new Pressure(Property.ofPosition(mode)))
                .exterior("xmax", oneOf(Aml.defaults(), HardyPort.defaults(), Sommerfeld.defaults()));
        List<double[]> points = points(1, 1, 0);
        return ratio(
                model,
                k,
                Outputs.none().probes(points, "pressure"),
                "probes",
                points.stream().map(mode).toList());
    }

    /** A square with singular corners, against order 5 on a grid that is graded by hand. */
    private double polygon() {
        double k = scale(0.3, 6);
        int order = random.nextInt(1, 6);
        BoundaryCondition wall = random.nextBoolean() ? new Hard() : new Soft();
        Function<double[], Model> on = lines -> Model.on(Grids.of(
                        lines,
                        lines,
                        (x, y) -> Math.max(Math.abs(x), Math.abs(y)) < 0.5 ? "" : "air",
                        (x, y) -> Math.max(Math.abs(x), Math.abs(y)) == 1
                                ? "outer"
                                : Math.max(Math.abs(x), Math.abs(y)) == 0.5 ? "wall" : ""))
                .region("air", FLUID)
                .boundary("wall", wall)
                .source(PlaneWave.along(Math.cos(k), Math.sin(k)));
        Outputs outputs = Outputs.none().farField(Directions.around(Directions.Plane.XY, 16));
        Model fine = on.apply(Grids.graded(Grids.even(-1, 1, 4), 0.15, 6, -0.5, 0.5))
                .order(5)
                .exterior("outer", Aml.defaults().order(8));
        return ratio(
                on.apply(Grids.even(-1, 1, order < 3 ? 16 : 8)).order(order).exterior("outer", Aml.defaults()),
                k,
                outputs,
                "far_field",
                solved(fine, k, outputs, "far_field"));
    }

    /** A solid that is clamped along one edge, against the same. */
    private double bracket() {
        double k = scale(0.05, 3);
        int order = random.nextInt(1, 5);
        Elastic material = Elastic.of(1, 1, between(0.1, 0.45)).lossFactor(0.05);
        BiFunction<double[], double[], Model> on = (xs, ys) -> Model.on(
                        Grids.of(xs, ys, (x, y) -> "solid", (x, y) -> x == 0 ? "root" : x == 1 ? "tip" : ""))
                .region("solid", PlaneStrain.of(material))
                .boundary("root", new Fixed())
                .source(Traction.on("tip", 0.3, 1));
        Outputs outputs = Outputs.none().probes(points(1, 0.5, 0), "ux", "uy");
        Model fine = on.apply(
                        Grids.graded(Grids.even(0, 1, 4), 0.1, 7, 0, 1),
                        Grids.graded(Grids.even(0, 0.5, 2), 0.1, 7, 0, 0.5))
                .order(5);
        return ratio(
                on.apply(Grids.even(0, 1, 16 / order), Grids.even(0, 0.5, 8 / order))
                        .order(order),
                k,
                outputs,
                "probes",
                solved(fine, k, outputs, "probes"));
    }

    private double roomModes() {
        double depth = between(0.5, 0.9);
        int order = random.nextInt(1, 4);
        Mesh mesh = Box.of(1, depth, 0.3)
                .size(0.12 * order)
                .cells(oneOf(Shape.TETRAHEDRON, Shape.HEXAHEDRON, Shape.PRISM))
                .mesh();
        return modes(
                Model.on(mesh).order(order).region("all", FLUID),
                IntStream.range(0, 25)
                        .mapToDouble(i -> Math.hypot(i % 5, Math.floorDiv(i, 5) / depth) / 2)
                        .sorted()
                        .limit(4)
                        .toArray());
    }

    /** A clamped plate has no closed form, so it is held to order 8. */
    private double plateModes() {
        Model plate = Model.on(Rectangle.of(1, between(0.5, 0.9))
                        .size(between(0.15, 0.3))
                        .cells(plane())
                        .mesh())
                .region("all", Plate.of(Elastic.of(1, 1, 0.3), between(0.05, 0.1)))
                .boundary("outer", new Fixed());
        List<Mode> fine = Modes.lowest(4).solve(plate.order(8));
        return modes(
                plate.order(random.nextInt(2, 4)),
                fine.stream().mapToDouble(mode -> mode.frequency().getReal()).toArray());
    }

    private static double modes(Model model, double[] exact) {
        Results results = Results.of(Modes.lowest(exact.length), model, Outputs.none());
        double[] found = results.table("modes").numbers("frequency_re");
        return ratio(
                results,
                IntStream.range(0, exact.length)
                        .filter(i -> exact[i] > 0)
                        .mapToDouble(i -> Math.abs(found[i] / exact[i] - 1))
                        .max()
                        .orElseThrow());
    }

    private static List<Complex> solved(Model model, double k, Outputs outputs, String table) {
        return ToleranceTest.values(Results.of(Harmonic.at(k / (2 * Math.PI)).errorEstimate(false), model, outputs)
                .table(table));
    }

    private static double ratio(Model model, double k, Outputs outputs, String table, List<Complex> exact) {
        Results results = Results.of(Harmonic.at(k / (2 * Math.PI)), model, outputs);
        List<Complex> found = ToleranceTest.values(results.table(table));
        DenseMatrix truth = DenseMatrix.of(exact.size(), 1, (i, j) -> exact.get(i));
        return ratio(
                results,
                DenseMatrix.of(exact.size(), 1, (i, j) -> found.get(i))
                                .minus(truth)
                                .norm()
                        / truth.norm());
    }

    private static double ratio(Results results, double error) {
        return error < FLOOR ? Double.NaN : (double) results.summary().get("error_estimate") / error;
    }

    private List<double[]> points(double x, double y, double z) {
        return Stream.generate(
                        () -> Vectors.of(x * between(0.05, 0.95), y * between(0.05, 0.95), z * between(0.05, 0.95)))
                .limit(random.nextInt(3, 20))
                .toList();
    }

    private Shape plane() {
        return oneOf(Shape.TRIANGLE, Shape.QUADRILATERAL);
    }

    private double between(double least, double most) {
        return random.nextDouble(least, most);
    }

    private double scale(double least, double most) {
        return Math.exp(between(Math.log(least), Math.log(most)));
    }

    @SafeVarargs
    private <T> T oneOf(T... options) {
        return options[random.nextInt(options.length)];
    }
}
