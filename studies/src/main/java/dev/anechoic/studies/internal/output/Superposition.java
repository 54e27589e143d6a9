package dev.anechoic.studies.internal.output;

import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.mesh.SampledField;
import dev.anechoic.fem.model.IncidentWave;
import dev.anechoic.fem.model.LoadCase;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Quantity;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Location;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Parallel;
import dev.anechoic.studies.analysis.Outputs;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** The field in three dimensions that the terms of a sum make together. In the mesh it is read from slices, each an ordinary solution. */
public final class Superposition extends OutputContext {
    private static final Set<String> READABLE = Set.of("probes", "field", "reference_pressure", "intensity", "plane");

    /** The angles at which a field is judged. None is likely to be a plane of antisymmetry. */
    private static final double[] ANGLES = {0.3, 1.4, 2.6, 3.9, 5.1};

    private final Sum sum;
    private volatile Map.@Nullable Entry<Slices.Slice, Solution> latest;

    private Superposition(Sum sum) {
        super(sum.slice(new Slices.Slice(sum.span.middle(), 0)));
        this.sum = sum;
        solution().remember(OutputContext.class, () -> this);
    }

    /**
     * @param first the problem of the first term, on whose unknowns the slices lie
     * @param cases the load case in the first term of each parity, whose waves add up to the whole ones
     */
    public static Superposition of(Problem first, List<LoadCase> cases, Complex omega, List<Summand> terms, Span span) {
        return new Superposition(new Sum(first, cases, omega, List.copyOf(terms), span));
    }

    /** Refuses the outputs that a sum does not give, if the problem is the first term of one. */
    public static void requireReadable(Problem problem, Outputs outputs) {
        Ambient ambient = problem.space().ambient();
        if (!ambient.summed() && ambient.oddPlanes() == null) {
            return;
        }
        boolean section = ambient.summed() && !ambient.axisymmetric();
        if (section || ambient.oddPlanes() != null) {
            problem.gauges()
                    .forEach(gauge -> problem.log()
                            .note(
                                    "The table '%s' is not summed over this model's terms, and is left out.",
                                    gauge.name()));
        }
        Map<String, @Nullable Object> defaults = Options.valuesOf(new Outputs());
        Options.valuesOf(outputs).forEach((key, value) -> {
            boolean readable = key.equals("reactions")
                    ? !section && ambient.oddPlanes() == null
                    : key.equals("far_field") ? !section : READABLE.contains(key);
            if (!readable && !Objects.equals(value, defaults.get(key))) {
                throw InputException.of(
                                "'%s' cannot be given %s. Remove it, or use %s.",
                                key,
                                section
                                        ? "with 'invariant: z'"
                                        : ambient.summed()
                                                ? "with 'harmonics: auto'"
                                                : "for a wave that crosses a plane of symmetry",
                                section ? "one 'wavenumber'" : ambient.summed() ? "one 'harmonic'" : "the whole mesh")
                        .under("outputs", key);
            }
        });
    }

    @Override
    public List<Solution> slices() {
        double[] stations = ambient().takesHarmonics() ? ANGLES : new double[] {sum.span.middle()};
        return IntStream.range(0, 1 << places().planes().size())
                .boxed()
                .flatMap(mirrors ->
                        Arrays.stream(stations).mapToObj(station -> sum.slice(new Slices.Slice(station, mirrors))))
                .toList();
    }

    @Override
    public List<Solution> gauged() {
        return sum.terms.stream().flatMap(term -> term.gauged().stream()).toList();
    }

    @Override
    public SampledField field() {
        FieldSampler sampler = FieldSampler.of(sum.first.layout());
        return new SweptField(
                        places(),
                        ambient(),
                        slice -> sampler.sample(
                                sum.slice(slice),
                                all -> all.stream()
                                        .filter(sum.span::shows)
                                        .map(quantity -> places().inSpace(slice, quantity, all))
                                        .toList()))
                .over(sum.span);
    }

    @Override
    Complex read(Quantity quantity, double[] point, Location location) {
        sum.span.requireShown(quantity);
        Slices.Slice slice = places().through(point);
        Map.Entry<Slices.Slice, Solution> known = latest;
        if (known == null || !known.getKey().equals(slice)) {
            known = Map.entry(slice, sum.slice(slice));
            latest = known;
        }
        List<Quantity> all = sum.first
                .layout()
                .regionOf(location.cell())
                .orElseThrow()
                .physics()
                .quantities(ambient());
        Complex value = places().inSpace(slice, quantity, all)
                .value()
                .apply(known.getValue().at(location));
        return quantity.isModulus() ? value : value.multiply(ambient().phase(point));
    }

    @Override
    void prepareBeyond() {
        // Each term prepares its own.
    }

    @Override
    Complex outgoingAt(double[] point) {
        return beyond(point, Summand::near);
    }

    @Override
    public Complex farAlong(double[] direction) {
        return beyond(direction, Summand::far);
    }

    @Override
    List<Complex> farAlong(List<double[]> directions) {
        return Parallel.map(directions.size(), i -> farAlong(directions.get(i)));
    }

    /** The field of each term knows its own images in the planes of symmetry. */
    private Complex beyond(double[] point, Function<Summand, Function<double[], Complex>> field) {
        double[] flat = ambient().summed() ? ambient().inMesh(point) : point;
        double station = places().through(point).station();
        return sum.terms.stream()
                .map(term ->
                        field.apply(term).apply(flat).multiply(term.weight().apply(station)))
                .reduce(Complex.ZERO, Complex::add);
    }

    @Override
    Complex incidentAt(double[] point) {
        double[] sums = new double[IncidentWave.Values.SUMS];
        sum.wholeWaves().addAt(whereGiven(point), sums);
        return new Complex(sums[0], sums[1]).multiply(ambient().phase(point));
    }

    @Override
    Complex directAt(double[] point) {
        return sum.cases
                .get(0)
                .directAt(whereGiven(point), sum.omega)
                .multiply(ambient().phase(point));
    }

    /** The terms are orthogonal, so their powers add. */
    @Override
    public Map<String, Double> powers() {
        Map<String, Double> powers = new LinkedHashMap<>();
        sum.terms.forEach(
                term -> term.powers().get().forEach((opening, watts) -> powers.merge(opening, watts, Double::sum)));
        return powers;
    }

    private Slices places() {
        return Slices.of(sum.first.layout());
    }

    /**
     * The stations over which a field is drawn.
     *
     * @param steps the number of slices that would show all its detail
     * @param moving whether its terms have frequencies of their own, so that only the fields themselves can be summed
     */
    public record Span(double from, double to, int steps, boolean moving) {
        /** A whole turn, for harmonics up to one. */
        public static Span round(int highest) {
            return new Span(-Math.PI, Math.PI, 5 * highest, false);
        }

        double middle() {
            return (from + to) / 2;
        }

        boolean shows(Quantity quantity) {
            return !moving
                    || quantity.unit().equals("m")
                    || quantity.unit().equals("rad")
                    || quantity.name().endsWith(SoundTables.PRESSURE);
        }

        /** Refuses a quantity that depends on the frequency. */
        public void requireShown(Quantity quantity) {
            if (!shows(quantity)) {
                throw InputException.of(
                                "Under a moving load, probes read displacements, rotations and pressures, but not '%s'.",
                                quantity.name())
                        .under("outputs", "probes", "quantities");
            }
        }
    }

    private record Sum(Problem first, List<LoadCase> cases, Complex omega, List<Summand> terms, Span span) {
        IncidentWave.Values wholeWaves() {
            return IncidentWave.Values.sum(cases.stream()
                    .flatMap(own -> own.waves().stream())
                    .map(wave -> wave.whole(omega))
                    .toList());
        }

        Solution slice(Slices.Slice slice) {
            Slices places = Slices.of(first.layout());
            LoadCase own = cases.get(0);
            List<IncidentWave> waves = IntStream.range(0, own.waves().size())
                    .<IncidentWave>mapToObj(i -> new Seen(
                            own.waves().get(i), i == 0 ? places.seenIn(slice, wholeWaves()) : (position, sums) -> {}))
                    .toList();
            List<IncidentWave> direct = own.direct().stream()
                    .<IncidentWave>map(wave -> new Seen(wave, places.seenIn(slice, wave.at(omega))))
                    .toList();
            Solution plain = first.state(
                    new LoadCase(own.name(), List.of(), waves, direct), omega, values(slice, term -> Complex.ONE));
            return !first.space().ambient().summed()
                    ? plain
                    : plain.withSlope(() -> first.state(
                            new LoadCase(
                                    own.name(),
                                    List.of(),
                                    waves.stream().map(this::byAngle).toList(),
                                    List.of()),
                            omega,
                            values(slice, term -> term.wavenumber().multiplyPlusI())));
        }

        /** ∂g/∂θ = r ∂g/∂z. Its radial derivative is needed only on the axis. */
        private IncidentWave byAngle(IncidentWave wave) {
            return new Seen(wave, (position, sums) -> {
                double[] own = new double[sums.length];
                wave.at(omega).addAt(position, own);
                int ring = 2 * IncidentWave.Values.SUMS;
                for (int at = 0; at < own.length; at += IncidentWave.Values.SUMS) {
                    for (int part = at; part < at + 2; part++) {
                        sums[part] += position[0] * own[6 + part];
                        sums[2 + part] += own[6 + part];
                    }
                }
                // The radial and the ring's directions turn into each other.
                for (int part = 0; part < 4 && own.length > ring; part++) {
                    sums[part] += own[ring + part];
                    sums[ring + part] -= own[part];
                }
            });
        }

        private DenseMatrix values(Slices.Slice slice, Function<Summand, Complex> factor) {
            DenseMatrix values = new DenseMatrix(first.unknowns().count(), 1);
            double[] to = values.data();
            for (Summand term : terms) {
                Complex weight = term.weight()
                        .apply(slice.station())
                        .multiply(factor.apply(term))
                        .multiply(Integer.bitCount(term.odd() & slice.mirrors()) % 2 == 0 ? 1 : -1);
                double[] from = term.values().data();
                for (int i = 0; i < Math.min(from.length, to.length); i += 2) {
                    to[i] += weight.getReal() * from[i] - weight.getImaginary() * from[i + 1];
                    to[i + 1] += weight.getReal() * from[i + 1] + weight.getImaginary() * from[i];
                }
            }
            return values;
        }
    }

    /** A wave with the values that it has in a slice. */
    private record Seen(IncidentWave source, IncidentWave.Values values) implements IncidentWave {
        @Override
        public Field field() {
            return source.field();
        }

        @Override
        public List<Region> regions() {
            return source.regions();
        }

        @Override
        public boolean crosses(int cell) {
            return source.crosses(cell);
        }

        @Override
        public Values at(Complex omega) {
            return values;
        }

        @Override
        public Optional<double[]> direction() {
            return source.direction();
        }

        @Override
        public Complex amplitude() {
            return source.amplitude();
        }
    }
}
