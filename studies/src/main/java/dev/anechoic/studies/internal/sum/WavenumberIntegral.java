package dev.anechoic.studies.internal.sum;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.LoadCase;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.model.Source;
import dev.anechoic.fem.space.Element;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Parallel;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.internal.output.OutputContext;
import dev.anechoic.studies.internal.output.Probe;
import dev.anechoic.studies.internal.output.ResponseTables;
import dev.anechoic.studies.internal.output.Summand;
import dev.anechoic.studies.internal.output.Superposition;
import dev.anechoic.studies.internal.system.FrequencySystem;
import dev.anechoic.studies.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The field of point sources on a long body, u(z) = ∫ ũ(k) exp(ik (z - z₀)) dk / 2π. The path is cut into panels, and that which
 * spoils the probes most is halved, or the path is lengthened, until they meet a tolerance.
 */
final class WavenumberIntegral implements Summation {
    /** The error that the integral may add: by default, and else as a share of the model's tolerance. */
    private static final double TOLERANCE = 1e-3;

    private static final double SHARE_OF_TOLERANCE = 0.25;

    /** Each panel ends at most so many times further out than it begins. */
    private static final double GROWTH = 3.5;

    /** A panel narrower than this share of its wavenumber holds a pole. */
    private static final double NARROWEST = 5e-4;

    private static final int MOST_PANELS = 200;

    /** With no probes, about so many cells are watched. */
    private static final int WATCHED_CELLS = 16;

    /** A field is drawn with this many slices at most. */
    private static final int SLICES = 72;

    private final Model model;
    private final Problem first;
    private final double tolerance;
    private final double speed;
    private final double[] stations;
    private final double size;
    private final Superposition.Span span;
    private final List<Probe> watched;
    private final SectionSolver solver;

    WavenumberIntegral(Model model, Problem first, ResponseTables tables, Outputs outputs, double strictness) {
        this.model = model;
        this.first = first;
        tolerance = model.sumTolerance().stream()
                        .map(own -> SHARE_OF_TOLERANCE * own)
                        .findAny()
                        .orElse(TOLERANCE)
                / strictness;
        List<Probe> asked = tables.probes().stream()
                .filter(probe -> !probe.quantity().isModulus())
                .toList();
        solver = new SectionSolver(
                model,
                first,
                tables.probes().isEmpty()
                        || tables.probes().stream().anyMatch(probe -> probe.location() == null)
                        || outputs.plane() != null);
        List<Source.Point> points = model.sources().stream()
                .map(entry -> (Source.Point) entry.source())
                .toList();
        speed = points.get(0).speed();
        if (points.stream().anyMatch(point -> point.speed() != speed)) {
            throw new InputException(
                            "All the sources must have one 'speed', since the probes move with them. Put the others in a study of their own.")
                    .under("sources");
        }
        stations = points.stream()
                .mapToDouble(point -> Objects.requireNonNullElse(point.at(), new double[3])[2])
                .toArray();
        int[] nodes = Element.nodesOf(Region.elementsOf(first.layout().regions()));
        size = Stream.of(Vectors.of(1), Vectors.of(0, 1))
                .map(axis -> first.space().range(nodes, axis))
                .mapToDouble(range -> range.getMax() - range.getMin())
                .max()
                .orElseThrow();
        DoubleSummaryStatistics ends = Arrays.stream(stations).summaryStatistics();
        span = new Superposition.Span(ends.getMin() - size, ends.getMax() + size, SLICES, speed != 0);
        tables.probes().forEach(probe -> span.requireShown(probe.quantity()));
        watched = asked.isEmpty() ? samples() : asked;
    }

    /** The field at some cells' centres, at stations across the span. */
    private List<Probe> samples() {
        List<Element> cells = Region.elementsOf(first.layout().regions());
        int stride = 1 + cells.size() / WATCHED_CELLS;
        return IntStream.iterate(0, i -> i < cells.size(), i -> i + stride)
                .mapToObj(i -> Probe.at(
                        first.layout(),
                        Vectors.plus(
                                cells.get(i).centre(), stations[0] + size * (i / stride % 3) / 2, Vectors.of(0, 0, 1)),
                        List.of()))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public Map<String, Object> figures() {
        return solver.figures();
    }

    @Override
    public Session at(Complex omega, FrequencySystem.@Nullable Factorised ofFirstTerm) {
        return new AtFrequency(omega);
    }

    /**
     * A panel with its terms.
     *
     * @param terms at each point, one for each source
     * @param samples for each source and watched probe in turn, the integrand at each point
     */
    private record Piece(
            int side,
            double from,
            double to,
            WavenumberPanel panel,
            List<List<Summand>> terms,
            List<Complex[]> samples) {}

    private final class AtFrequency implements Session {
        private final Complex omega;
        private final WavenumberRoute route;
        private final DenseMatrix loads;
        private final boolean mirrors;
        /** The distance along z from each source to each watched probe. */
        private final double[] distances;

        private final Map<List<Double>, List<Summand>> opposites = new ConcurrentHashMap<>();
        private final List<Piece> pieces = new ArrayList<>();

        AtFrequency(Complex omega) {
            this.omega = omega;
            distances = Arrays.stream(stations)
                    .flatMap(station -> watched.stream().mapToDouble(probe -> probe.point()[2] - station))
                    .toArray();
            double reach = Arrays.stream(distances).map(Math::abs).reduce(span.to() - span.from() - size, Math::max);
            // Towards zero a moving load's integrand is a logarithm, of which Gauss's rule misses about a hundredth.
            route = new WavenumberRoute(
                    first.layout(), omega.getReal(), speed, reach, speed == 0 ? 0 : 30 * tolerance / reach);
            loads = solver.loads(omega);
            mirrors = speed == 0 && solver.mirrors(new Complex(2 * route.lastWave(1)), omega);
        }

        @Override
        public List<OutputContext> solve(List<LoadCase> cases) {
            if (pieces.isEmpty()) {
                integrate();
            }
            return cases.stream()
                    .<OutputContext>map(own -> Superposition.of(
                            first,
                            List.of(own),
                            omega,
                            IntStream.range(0, stations.length)
                                    .filter(source -> model.sources()
                                            .get(source)
                                            .caseName()
                                            .equals(own.name()))
                                    .boxed()
                                    .flatMap(this::termsOf)
                                    .toList(),
                            span))
                    .toList();
        }

        private Stream<Summand> termsOf(int source) {
            double furthest = route.furthest();
            double origin = stations[source];
            return pieces.stream()
                    .flatMap(piece -> IntStream.range(0, WavenumberPanel.POINTS).mapToObj(point -> {
                        WavenumberPanel panel = piece.panel;
                        double taper = route.taper(panel.wavenumber(point));
                        return piece.terms.get(point).get(source).weighted(z -> {
                            if (Math.abs(z - origin) > furthest) {
                                throw InputException.of(
                                        "The integral was made for points within %s m of the source along z, and z = %s is not. Name that point among the probes of the outputs.",
                                        Text.number(furthest), Text.number(z));
                            }
                            return panel.weight(point, z - origin).multiply(taper);
                        });
                    }));
        }

        private void integrate() {
            for (int side : new int[] {1, -1}) {
                while (end(side) < Math.min(route.lastWave(side), route.limit())) {
                    lengthen(side);
                }
            }
            while (true) {
                double[] scales = scales();
                Map<Piece, Double> errors = new IdentityHashMap<>();
                pieces.forEach(piece -> errors.put(
                        piece, relative(scales, row -> piece.panel.error(piece.samples.get(row), distances[row]))));
                double[] tails = Stream.of(last(1), last(-1))
                        .mapToDouble(piece -> piece.to >= route.limit()
                                ? 0
                                : relative(
                                        scales, row -> piece.panel.remainder(piece.samples.get(row), distances[row])))
                        .toArray();
                double error = pieces.stream().mapToDouble(errors::get).sum() + tails[0] + tails[1];
                if (error <= tolerance) {
                    return;
                }
                Piece worst = Collections.max(pieces, Comparator.comparing(errors::get));
                boolean longer = Math.max(tails[0], tails[1]) > Objects.requireNonNull(errors.get(worst));
                if (pieces.size() >= MOST_PANELS || (!longer && worst.to - worst.from < NARROWEST * worst.to)) {
                    first.log()
                            .warn(
                                    "At %s Hz the integral over the wavenumber has not settled near %s rad/m, and may be off by %.0e. A wave runs along z with too little loss: give the materials a 'loss_factor'.",
                                    Text.number(omega.getReal() / (2 * Math.PI)),
                                    Text.number(worst.side * worst.to),
                                    error);
                    return;
                }
                if (longer) {
                    lengthen(tails[0] > tails[1] ? 1 : -1);
                } else {
                    pieces.removeIf(piece -> piece.panel.equals(worst.panel));
                    add(worst.side, worst.from, (worst.from + worst.to) / 2);
                    add(worst.side, (worst.from + worst.to) / 2, worst.to);
                }
            }
        }

        /** For each row, the l² size of the probes of its unit, under its source. */
        private double[] scales() {
            Map<List<Object>, Double> squares = new HashMap<>();
            for (int row = 0; row < distances.length; row++) {
                Complex sum = Complex.ZERO;
                for (Piece piece : pieces) {
                    for (int point = 0; point < WavenumberPanel.POINTS; point++) {
                        sum = sum.add(
                                piece.samples.get(row)[point].multiply(piece.panel.weight(point, distances[row])));
                    }
                }
                squares.merge(kindOf(row), sum.norm() * sum.norm(), Double::sum);
            }
            return IntStream.range(0, distances.length)
                    .mapToDouble(row -> Math.sqrt(squares.getOrDefault(kindOf(row), 0.0)) + Double.MIN_NORMAL)
                    .toArray();
        }

        private List<Object> kindOf(int row) {
            return List.of(
                    row / watched.size(),
                    watched.get(row % watched.size()).quantity().unit());
        }

        private double relative(double[] scales, IntToDoubleFunction error) {
            return Math.sqrt(IntStream.range(0, scales.length)
                            .mapToDouble(row -> Math.pow(error.applyAsDouble(row) / scales[row], 2))
                            .sum()
                    / stations.length);
        }

        private double end(int side) {
            return pieces.stream()
                    .filter(piece -> piece.side == side)
                    .mapToDouble(Piece::to)
                    .max()
                    .orElse(0);
        }

        private Piece last(int side) {
            return pieces.stream()
                    .filter(piece -> piece.side == side)
                    .max(Comparator.comparingDouble(Piece::to))
                    .orElseThrow();
        }

        private void lengthen(int side) {
            double from = end(side);
            double to = from == 0 ? route.lastWave(side) : GROWTH * from;
            add(
                    side,
                    from,
                    Arrays.stream(route.corners(side))
                            .filter(corner -> corner > from)
                            .reduce(to, Math::min));
        }

        private void add(int side, double from, double to) {
            WavenumberPanel panel = new WavenumberPanel(route.at(side, from), route.at(side, to), side);
            List<List<Summand>> terms = Parallel.map(WavenumberPanel.POINTS, point -> termsAt(panel.wavenumber(point)));
            List<Complex[]> samples = Stream.generate(() -> new Complex[WavenumberPanel.POINTS])
                    .limit(distances.length)
                    .toList();
            Parallel.forEach(WavenumberPanel.POINTS, point -> {
                for (int source = 0; source < stations.length; source++) {
                    Superposition alone = Superposition.of(
                            first,
                            List.of(LoadCase.NONE),
                            omega,
                            List.of(terms.get(point).get(source)),
                            span);
                    for (int i = 0; i < watched.size(); i++) {
                        samples.get(source * watched.size() + i)[point] =
                                watched.get(i).read(alone).multiply(route.taper(panel.wavenumber(point)));
                    }
                }
            });
            pieces.add(new Piece(side, from, to, panel, terms, samples));
        }

        private List<Summand> termsAt(Complex wavenumber) {
            List<Summand> known = opposites.remove(keyOf(wavenumber));
            if (known != null) {
                return known;
            }
            List<Summand> terms = solver.solve(wavenumber, route.frequency(wavenumber), loads, mirrors);
            if (mirrors) {
                opposites.put(keyOf(wavenumber.negate()), terms.subList(stations.length, terms.size()));
            }
            return terms.subList(0, stations.length);
        }

        /** Zero has one key, whatever its sign. */
        private List<Double> keyOf(Complex wavenumber) {
            return List.of(wavenumber.getReal(), wavenumber.getImaginary() + 0.0);
        }

        @Override
        public void close() {
            opposites.clear();
        }
    }
}
