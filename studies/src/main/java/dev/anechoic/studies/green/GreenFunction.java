package dev.anechoic.studies.green;

import dev.anechoic.boundaries.internal.lattice.CellRectangle;
import dev.anechoic.boundaries.internal.lattice.LatticeGreen;
import dev.anechoic.boundaries.internal.lattice.PlaneCell;
import dev.anechoic.boundaries.internal.lattice.QuadrantGreen;
import dev.anechoic.boundaries.internal.lattice.RepeatingCell;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Continuum;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.operator.Origin;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.Tiling;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.studies.analysis.Analysis;
import dev.anechoic.studies.analysis.Forecast;
import dev.anechoic.studies.analysis.Frequencies;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Recorder;
import dev.anechoic.studies.analysis.Resolution;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * Takes the whole mesh as one rectangular cell of an infinite one, loads the corner with the least x and y, and gives
 * the response at the same corner of the cells around. It is finite at the load, and has the mesh's own dispersion.
 */
@Plugin(
        name = "green_function",
        summary = "The response to a unit point load of the infinite 2D mesh that repeats this one.")
public record GreenFunction(
        @Option(value = "The frequencies.", unit = "Hz", required = true)
        Frequencies frequencies,

        @Option("The number of cells on each side of the load.")
        int window,

        @Option("The route: direct, or quadrant for a cell with two mirror lines.")
        Method method,

        @Option(
                "The factors that the quadrant route samples on each part of its rim; by default eight for each cell of the window.")
        @Nullable
        Integer samples)
        implements Analysis {
    public GreenFunction {
        Require.between("window", window, 1, 1000);
        Require.that(
                "samples",
                samples == null || (samples > 0 && samples <= 20_000 && samples % 2 == 0),
                "must be even, and from 2 to 20000");
    }

    public GreenFunction() {
        this(Frequencies.of(), 20, Method.DIRECT, null);
    }

    public static GreenFunction at(double... frequencies) {
        return new GreenFunction(Frequencies.of(frequencies), 20, Method.DIRECT, null);
    }

    public GreenFunction window(int cells) {
        return new GreenFunction(frequencies, cells, method, samples);
    }

    public GreenFunction method(Method route) {
        return new GreenFunction(frequencies, window, route, samples);
    }

    public GreenFunction samples(int given) {
        return Options.with(this, "samples", given);
    }

    /** The response at each frequency. */
    public List<Values> solve(Model model) {
        Problem problem = model.assemble(frequencies.band(), new Log());
        RepeatingCell cell = cellOf(problem);
        return frequencies.values().stream()
                .map(frequency -> solve(problem, cell, frequency))
                .toList();
    }

    @Override
    public void run(Model model, Outputs outputs, Recorder recorder) {
        Problem problem = model.assemble(frequencies.band(), recorder.log());
        RepeatingCell cell = cellOf(problem);
        outputs.requireNone("green_function");
        Resolution.check(problem);
        recorder.summary("unknowns", cell.tiling().count());
        int components = cell.field().components();

        for (double frequency : frequencies.values()) {
            Values values = recorder.log().time("solution", () -> solve(problem, cell, frequency));
            Table table = Table.of("green_function", "frequency", "load", "quantity", "m", "n", "x", "y", "re", "im");
            for (int pair = 0; pair < components * components; pair++) {
                String load = Motion.nameOf(cell.field(), pair / components);
                String response = Motion.nameOf(cell.field(), pair % components);
                for (int n = -window; n <= window; n++) {
                    for (int m = -window; m <= window; m++) {
                        Complex value = values.at(m, n, pair % components, pair / components);
                        double[] point = cell.frame().point(m, n);
                        table.add(frequency, load, response, m, n, point[0], point[1], value);
                    }
                }
            }
            recorder.rows(table);
        }
    }

    @Override
    public Forecast check(Model model, Outputs outputs, Log log) {
        Problem problem = model.assemble(frequencies.band(), log);
        cellOf(problem);
        outputs.requireNone("green_function");
        return Forecast.of(problem, model.solver());
    }

    private Values solve(Problem problem, RepeatingCell cell, double frequency) {
        PlaneCell plane = cell.at(new Complex(2 * Math.PI * frequency), problem.unknowns(), problem.constraints());
        int components = cell.field().components();
        int corner = cell.siteOf(cell.frame().origin()).orElseThrow().index() * components;
        if (method == Method.DIRECT) {
            LatticeGreen green = new LatticeGreen(plane, window, window);
            return (m, n, response, load) -> green.at(checked(m), checked(n), corner + response, corner + load);
        }
        Require.that(
                "method",
                components <= 2 && isMirrored(cell, plane, 0) && isMirrored(cell, plane, 1),
                "can be 'quadrant' only if the cell is its own mirror image along x and along y; use 'direct'");
        QuadrantGreen quadrant = new QuadrantGreen(plane, 2 * window, Objects.requireNonNullElse(samples, 8 * window));
        List<BiFunction<Integer, Integer, DenseMatrix>> responses = IntStream.range(0, components)
                .mapToObj(load -> quadrant.response(corner + load, owner -> owner % components != load))
                .toList();
        return (m, n, response, load) -> responses
                .get(load)
                .apply(Math.abs(checked(m)), Math.abs(checked(n)))
                .get(corner + response, 0)
                .multiply(response == load ? 1 : Integer.signum(m * n));
    }

    private int checked(int offset) {
        return Require.between("window", offset, -window, window);
    }

    /** Whether the cell's matrix is unchanged by the mirror that reverses an axis. */
    private static boolean isMirrored(RepeatingCell cell, PlaneCell plane, int axis) {
        Tiling tiling = plane.tiling();
        int components = cell.field().components();
        IntFunction<double[]> place =
                i -> Vectors.plus(cell.place(tiling.classOf(i)), 1, Vectors.of(tiling.shift(i)[0], tiling.shift(i)[1]));
        int[] images = IntStream.range(0, tiling.size())
                .map(i -> {
                    double[] image = place.apply(i);
                    image[axis] = 1 - image[axis];
                    return IntStream.range(0, tiling.size())
                            .filter(j -> j % components == i % components
                                    && Vectors.distance(place.apply(j), image) < 10 * CellRectangle.SAME)
                            .findFirst()
                            .orElse(-1);
                })
                .toArray();
        IntToDoubleFunction sign = i -> components > 1 && i % components == axis ? -1 : 1;
        return Arrays.stream(images).allMatch(image -> image >= 0)
                && plane.matrix()
                                .select(images, images)
                                .scaleRows(sign)
                                .scaleColumns(j -> new Complex(sign.applyAsDouble(j)))
                                .minus(plane.matrix())
                                .norm()
                        < 1e-8 * plane.matrix().norm();
    }

    private static RepeatingCell cellOf(Problem problem) {
        Layout layout = problem.layout();
        Space space = layout.space();
        Optional<RepeatingCell> cell = Optional.empty();
        if (space.ambient().equals(new Ambient(2, false))
                && layout.openings().isEmpty()
                && layout.regions().get(0).physics() instanceof Continuum medium) {
            int[] nodes = Element.nodesOf(Region.elementsOf(layout.regions()));
            cell = RepeatingCell.in(
                    layout,
                    CellRectangle.around(space, nodes, new double[][] {{1, 0, 0}, {0, 1, 0}}),
                    medium.field(space.ambient()));
        }
        problem.operator().from(Origin.Kind.ADDITION).terms().stream()
                .findFirst()
                .ifPresent(term -> {
                    throw term.origin()
                            .refusal(
                                    "'green_function' takes a cell of plain media, without %s. Remove it.",
                                    term.origin());
                });
        return cell.orElseThrow(() -> new InputException(
                        "'green_function' needs a plane mesh of one rectangular cell, of fluids or of solids, with matching nodes on opposite sides and no exterior.")
                .under("mesh"));
    }

    /** The response at one frequency. */
    @FunctionalInterface
    public interface Values {
        /** One component at the corner of the cell (m, n), under a unit load on a component at the origin. */
        Complex at(int m, int n, int response, int load);
    }

    /** How the response is found. */
    public enum Method {
        /** A Fourier integral, for any cell. */
        DIRECT,
        /** Boroomand and Mossaiby's fit of Bloch waves on the edges of a quadrant. */
        QUADRANT
    }
}
