package dev.anechoic.studies.internal.sum;

import dev.anechoic.elements.background.Mirror;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Excitation;
import dev.anechoic.fem.model.IncidentMode;
import dev.anechoic.fem.model.IncidentWave;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.LoadCase;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Quantity;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.model.Source;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.Parallel;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.internal.output.OutputContext;
import dev.anechoic.studies.internal.output.ResponseTables;
import dev.anechoic.studies.internal.output.Slices;
import dev.anechoic.studies.internal.output.Summand;
import dev.anechoic.studies.internal.output.Superposition;
import dev.anechoic.studies.internal.system.FrequencySystem;
import dev.anechoic.studies.internal.system.SharedSolves;
import dev.anechoic.studies.model.Model;
import dev.anechoic.studies.periodic.internal.waveguide.Wavelengths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * The sum over the harmonics round an axis, from zero up until they no longer matter; and in each, or alone, over the fields
 * that are even and odd about the planes of symmetry.
 */
final class HarmonicSeries implements Summation {
    /** The terms that are left out: as a share of the outputs by default, and else of the model's tolerance. */
    private static final double TOLERANCE = 1e-5;

    private static final double SHARE_OF_TOLERANCE = 0.05;

    /** Beside other outputs, a field is summed no further than this. */
    private static final double FIELD_TOLERANCE = 1e-4;

    /** The series ends after so many harmonics in a row that are small, or that nothing loads. */
    private static final int SMALL_IN_A_ROW = 2;

    private static final int UNLOADED_IN_A_ROW = 32;

    /** A load below this share of the greatest is rounding. */
    private static final double ROUNDING = 1e-10;

    private static final int HIGHEST = 400;

    /** Past the harmonics that point sources can reach the outputs with, a change below this is the elements' own error. */
    private static final double NOISE = 1e-2;

    /** A ring of radius r radiates no harmonic above about 1.4 kr, and so many more. */
    private static final double RADIATING = 1.4;

    private static final int SPARE = 6;

    /** A series that is cut short would ring all round the axis, so its terms are faded out after this share of them. */
    private static final double KEPT_WHOLE = 0.7;

    private final Model model;
    private final Problem first;
    private final ResponseTables tables;
    private final double tolerance;
    private final double fieldTolerance;
    private final List<Mirror> planes;
    private final int[] parities;
    private final int highest;
    private final BitSet reversed;
    private final BitSet pressures;
    private final boolean readsPoints;

    private final Map<Key, Term> terms = new HashMap<>();
    private final AtomicInteger reached = new AtomicInteger();
    private @Nullable Boolean mirrors;

    HarmonicSeries(Model model, Problem first, ResponseTables tables, Outputs outputs, double strictness) {
        this.model = model;
        this.first = first;
        this.tables = tables;
        tolerance = model.sumTolerance().stream()
                        .map(own -> SHARE_OF_TOLERANCE * own)
                        .findAny()
                        .orElse(TOLERANCE)
                / strictness;
        readsPoints = outputs.probes() != null || outputs.farField() != null;
        fieldTolerance = !readsPoints ? tolerance : outputs.field() || outputs.plane() != null ? FIELD_TOLERANCE : 1;
        planes = Slices.of(first.layout()).planes();
        int crossed = Summation.crossed(model, first.layout(), planes);
        parities = IntStream.rangeClosed(0, crossed)
                .filter(odd -> (odd & ~crossed) == 0)
                .toArray();
        highest = first.space().ambient().summed() ? finestResolved(first.layout()) : 0;
        reversed = Motion.unknownsAcrossPlane(first);
        pressures = first.pressures();
    }

    /** The harmonic that has as much detail round the axis as the cells have in the meridian, and some more. */
    private static int finestResolved(Layout layout) {
        return (int) Math.min(
                HIGHEST,
                UNLOADED_IN_A_ROW
                        + Region.elementsOf(layout.regions()).stream()
                                .mapToDouble(
                                        cell -> Math.PI * cell.basis().order() * cell.centre()[0] / cell.meanEdge())
                                .max()
                                .orElse(0));
    }

    /** The last harmonic of the point sources that reaches the outputs: between two rings it falls as exp(-mη), with cosh η = 1 + d²/2rr₀. */
    private double reachOfPoints(double omega) {
        double k = omega == 0
                ? 0
                : Wavelengths.wavenumbers(first.layout(), omega, region -> true).getMax();
        Ambient ambient = first.space().ambient();
        return model.sources().stream()
                .flatMap(entry -> Stream.ofNullable(
                        entry.source() instanceof Source.Point point && readsPoints ? point.at() : null))
                .map(ambient::inMesh)
                .mapToDouble(ring -> SPARE
                        + RADIATING * k * ring[0]
                        + tables.probes().stream()
                                .map(probe -> ambient.inMesh(probe.point()))
                                .mapToDouble(probe -> -Math.log(tolerance)
                                        / FastMath.acosh(1
                                                + Math.pow(Vectors.distance(probe, ring), 2)
                                                        / (2 * probe[0] * ring[0] + Double.MIN_NORMAL)))
                                .max()
                                .orElse(0))
                .max()
                .orElse(Double.POSITIVE_INFINITY);
    }

    @Override
    public synchronized Map<String, Object> figures() {
        Map<String, Object> figures = new HashMap<>(Map.of(
                "residual",
                terms.values().stream()
                        .mapToDouble(term -> term.system.residual())
                        .max()
                        .orElse(0)));
        if (highest > 0) {
            figures.put("highest_harmonic", reached.get());
        }
        return figures;
    }

    @Override
    public Session at(Complex omega, FrequencySystem.@Nullable Factorised ofFirstTerm) {
        return new AtFrequency(omega, ofFirstTerm);
    }

    private synchronized Term term(Key key) {
        return terms.computeIfAbsent(key, unused -> {
            Problem problem = key.harmonic == 0 && key.odd == 0
                    ? first
                    : first.log().time("setup", () -> modelOf(key).assembleVariant(first.band(), first.log()));
            // Whatever is not an incident plane wave is taken to be its own image.
            Map<String, LoadCase> cases = problem.cases().stream()
                    .map(own -> key.odd == 0
                            ? own
                            : new LoadCase(
                                    own.name(),
                                    own.loads().stream()
                                            .filter(load -> load instanceof IncidentWave.WallLoad
                                                    || load instanceof IncidentMode)
                                            .toList(),
                                    own.waves(),
                                    List.of()))
                    .collect(Collectors.toMap(LoadCase::name, own -> own));
            return new Term(problem, new FrequencySystem(problem, model.solver()), cases);
        });
    }

    private Model modelOf(Key key) {
        Ambient ambient = key.harmonic == 0
                ? first.space().ambient()
                : first.space().ambient().term(new Complex(key.harmonic));
        if (key.odd == 0) {
            return model.term(ambient);
        }
        Model odd = model.withoutSources();
        for (Model.CaseSource entry : model.sources()) {
            odd = entry.source().directions().isEmpty() ? odd : odd.source(entry.source(), entry.caseName());
        }
        return odd.term(ambient.oddAbout(IntStream.range(0, planes.size())
                .filter(i -> (key.odd >> i & 1) == 1)
                .mapToObj(i -> planes.get(i).normal())
                .toList()));
    }

    private synchronized boolean mirrors(Complex omega) {
        if (mirrors == null) {
            mirrors = MeshPlane.mirrors(term(new Key(1, 0)).problem, term(new Key(-1, 0)).problem, omega);
        }
        return mirrors;
    }

    /** @param odd the planes of symmetry that a term is odd about, as bits */
    private record Key(int harmonic, int odd) {}

    private record Term(Problem problem, FrequencySystem system, Map<String, LoadCase> cases) {}

    private final class AtFrequency implements Session {
        private final Complex omega;
        private final FrequencySystem.@Nullable Factorised ofFirstTerm;
        private final Map<Key, FrequencySystem.Factorised> factors = new HashMap<>();
        private final Map<Key, SharedSolves> shared = new HashMap<>();

        AtFrequency(Complex omega, FrequencySystem.@Nullable Factorised ofFirstTerm) {
            this.omega = omega;
            this.ofFirstTerm = ofFirstTerm;
        }

        @Override
        public List<OutputContext> solve(List<LoadCase> cases) {
            List<Series> all = cases.stream().map(own -> new Series(own, omega)).toList();
            List<Series> open = all;
            double reach = highest > 0 ? reachOfPoints(omega.getReal()) : 0;
            for (int m = 0; m <= highest && !open.isEmpty(); m++) {
                addHarmonic(m, open);
                List<Series> judged = open;
                boolean spent = m > reach / KEPT_WHOLE;
                if (highest > 0) {
                    first.log()
                            .run(
                                    "outputs",
                                    () -> Parallel.forEach(
                                            judged.size(), i -> judged.get(i).judge(spent)));
                }
                open = open.stream().filter(series -> !series.hasEnded()).toList();
            }
            if (open.stream().anyMatch(series -> series.outputsChange)) {
                first.log()
                        .warn(
                                "The outputs still change at the harmonic %d, the last that this mesh resolves. A probe lies on or near the ring of a point source, or a load jumps round the axis: refine the mesh there.",
                                highest);
            }
            return all.stream().<OutputContext>map(Series::total).toList();
        }

        private void addHarmonic(int m, List<Series> open) {
            for (int odd : parities) {
                add(new Key(m, odd), open);
                add(
                        new Key(-m, odd),
                        open.stream()
                                .filter(series -> m > 0 && !series.isMirrored(m))
                                .toList());
            }
        }

        private void add(Key key, List<Series> open) {
            if (open.isEmpty()) {
                return;
            }
            Term term = term(key);
            List<Series> own = open.stream()
                    .filter(series -> term.cases.containsKey(series.loadCase.name()))
                    .toList();
            List<LoadCase> cases = own.stream()
                    .map(series -> Objects.requireNonNull(term.cases.get(series.loadCase.name())))
                    .toList();
            List<Excitation> loads = first.log()
                    .time("loads", () -> Parallel.map(cases.size(), i -> term.problem.excite(cases.get(i), omega)));
            int[] loaded = IntStream.range(0, own.size())
                    .filter(i -> own.get(i)
                            .takes(
                                    key,
                                    cases.get(i),
                                    loads.get(i).rightHandSide().norm()))
                    .toArray();
            if (loaded.length == 0) {
                return;
            }
            reached.accumulateAndGet(key.harmonic, Math::max);
            FrequencySystem.Factorised inverse = ofFirstTerm != null && term.problem.equals(first)
                    ? ofFirstTerm
                    : factors.computeIfAbsent(key, unused -> term.system.factorise(omega));
            DenseMatrix sides = DenseMatrix.beside(
                    loads.get(0).rightHandSide().rows(),
                    Arrays.stream(loaded)
                            .mapToObj(i -> loads.get(i).rightHandSide())
                            .toList());
            boolean many = first.cases().size() > BLOCK;
            DenseMatrix free = first.log()
                    .time(
                            "solution",
                            () -> many
                                    ? shared.computeIfAbsent(key, unused -> new SharedSolves(inverse::solve))
                                            .solve(sides)
                                    : inverse.solve(sides));
            Parallel.forEach(
                    loaded.length,
                    i -> own.get(loaded[i]).add(Summand.of(loads.get(loaded[i]).solution(free.column(i)), key.odd)));
            if (!many) {
                close();
            }
        }

        @Override
        public void close() {
            factors.values().forEach(FrequencySystem.Factorised::close);
            factors.clear();
            shared.clear();
        }
    }

    /** The sum of one load case, so far. */
    private final class Series {
        private final LoadCase loadCase;
        private final Complex omega;
        private final List<LoadCase> waves = new ArrayList<>();
        private final List<Summand> summands = new ArrayList<>();
        private final List<Summand> fresh = new ArrayList<>();
        /** The direction of its plane wave, if nothing else acts. */
        private final Optional<double[]> direction;
        /** Of each kind of output, the sums of its rows. */
        private final Map<String, DenseMatrix> totals = new HashMap<>();

        private final double[] fieldSquares = new double[2];

        private double power;
        private double greatestLoad;
        private int small;
        private int unloaded;
        private boolean outputsChange;
        private boolean cutShort;

        Series(LoadCase loadCase, Complex omega) {
            this.loadCase = loadCase;
            this.omega = omega;
            direction = loadCase.loads().size() == 1 && loadCase.waves().size() == 1
                    ? loadCase.waves().get(0).direction()
                    : Optional.empty();
        }

        /** Whether the harmonic -m is taken as the image of m in the plane of incidence. A structure's first has resultants of its own. */
        boolean isMirrored(int m) {
            // A shear wave may be odd about that plane.
            return direction.isPresent()
                    && m != 0
                    && loadCase.waves().get(0).field().components() == 1
                    && (reversed.isEmpty() || (m > 1 && mirrors(omega)));
        }

        /** Notes a term's case, and tells whether it has a load to solve for. */
        boolean takes(Key key, LoadCase own, double load) {
            if (key.harmonic == 0) {
                waves.add(own);
            }
            greatestLoad = Math.max(greatestLoad, load);
            // Prescribed values are part of a solution even where they load no free unknown.
            return load > ROUNDING * greatestLoad || (key.harmonic == 0 && key.odd == 0);
        }

        void add(Summand summand) {
            List<Summand> both = isMirrored((int) summand.wavenumber().getReal())
                    ? List.of(
                            summand,
                            summand.mirrored(first.space().ambient().station(direction.orElseThrow()), reversed))
                    : List.of(summand);
            fresh.addAll(both);
            summands.addAll(both);
        }

        /**
         * Weighs the harmonic that was added last.
         *
         * @param spent whether it is beyond the reach of the point sources
         */
        void judge(boolean spent) {
            unloaded = fresh.isEmpty() ? unloaded + 1 : 0;
            outputsChange = false;
            if (fresh.isEmpty()) {
                return;
            }
            Map<String, Double> sizes = new HashMap<>();
            double radiated = 0;
            // Each is weighed alone, since m and -m may cancel at a probe for several harmonics in a row.
            for (Summand summand : fresh) {
                rowsOf(summand).forEach((kind, values) -> {
                    DenseMatrix change = DenseMatrix.of(values.size(), 1, (i, unused) -> values.get(i));
                    totals.merge(kind, change, DenseMatrix::plus);
                    sizes.merge(kind, change.norm(), Double::sum);
                });
                radiated += omega.isZero()
                        ? 0
                        : summand.powers().get().values().stream()
                                .mapToDouble(Math::abs)
                                .sum();
            }
            totals.forEach((kind, total) ->
                    outputsChange |= sizes.getOrDefault(kind, 0.0) > (spent ? NOISE : tolerance) * total.norm());
            power += radiated;
            boolean unwatched =
                    tables.probes().stream().anyMatch(probe -> probe.quantity().isModulus());
            boolean changes = fieldChanges(spent ? 1 : unwatched ? tolerance : fieldTolerance)
                    || outputsChange
                    || radiated > (spent ? NOISE * NOISE : tolerance) * power;
            small = changes ? 0 : small + 1;
            cutShort = spent || changes;
            fresh.clear();
        }

        /** What one term adds to the probes of each unit, and to the far field. */
        private Map<String, List<Complex>> rowsOf(Summand summand) {
            Superposition alone = sumOf(List.of(summand), List.of(LoadCase.NONE));
            List<Complex> probed = tables.probeValues(alone);
            Map<String, List<Complex>> rows = new HashMap<>(Map.of("far field", tables.farValues(alone, loadCase)));
            for (int i = 0; i < probed.size(); i++) {
                Quantity quantity = tables.probes().get(i).quantity();
                if (!quantity.isModulus()) {
                    rows.computeIfAbsent(quantity.unit(), unused -> new ArrayList<>())
                            .add(probed.get(i));
                }
            }
            return rows;
        }

        /** Pressures and motions are weighed apart. */
        private boolean fieldChanges(double share) {
            double[] squares = new double[2];
            for (Summand summand : share < 1 ? fresh : List.<Summand>of()) {
                double[] values = summand.values().data();
                for (int i = 0; i < values.length; i++) {
                    squares[pressures.get(i / 2) ? 0 : 1] += values[i] * values[i];
                }
            }
            Arrays.setAll(fieldSquares, kind -> fieldSquares[kind] + squares[kind]);
            return IntStream.range(0, 2).anyMatch(kind -> squares[kind] > share * share * fieldSquares[kind]);
        }

        /** A ring of n equal sources loads only every n-th harmonic. */
        boolean hasEnded() {
            return highest == 0
                    || small >= SMALL_IN_A_ROW
                    || unloaded
                            >= (direction.isPresent()
                                    ? SMALL_IN_A_ROW
                                    : Math.max(
                                            UNLOADED_IN_A_ROW, loadCase.loads().size()));
        }

        Superposition total() {
            double end = summands.get(summands.size() - 1).wavenumber().norm() + 1;
            return sumOf(
                    !cutShort || unloaded >= SMALL_IN_A_ROW
                            ? summands
                            : summands.stream()
                                    .map(summand -> {
                                        double past = Math.max(
                                                0, (summand.wavenumber().norm() / end - KEPT_WHOLE) / (1 - KEPT_WHOLE));
                                        return summand.weighted(angle -> summand.weight()
                                                .apply(angle)
                                                .multiply((1 + Math.cos(Math.PI * past)) / 2));
                                    })
                                    .toList(),
                    waves);
        }

        private Superposition sumOf(List<Summand> some, List<LoadCase> cases) {
            return Superposition.of(first, cases, omega, some, Superposition.Span.round((int)
                    summands.get(summands.size() - 1).wavenumber().norm()));
        }
    }
}
