package dev.anechoic.studies.internal.output;

import dev.anechoic.elements.background.HelmholtzSurface;
import dev.anechoic.elements.structure.Reactions;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Gauge;
import dev.anechoic.fem.model.LoadCase;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Parallel;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.studies.analysis.Directions;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Table;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Turns steady responses into the tables that a study asks for. Making it checks the outputs against the model. */
public final class ResponseTables {
    private final Problem problem;
    private final Outputs outputs;
    private final List<Probe> probes;
    private final BitSet fromWalls;
    private final List<Average> averages;
    private final @Nullable Directions directions;
    private final SoundTables sound;
    private final List<Reactions> reactions;

    public ResponseTables(Problem problem, Outputs outputs) {
        this(problem, outputs, false);
    }

    /** @param integrating whether probes are read by the integral over the walls wherever that serves */
    public ResponseTables(Problem problem, Outputs outputs, boolean integrating) {
        this(
                problem,
                outputs,
                Probe.all(problem.layout(), outputs.probes()),
                found -> integrating ? WallProbes.among(found, problem) : new BitSet());
    }

    private ResponseTables(Problem problem, Outputs outputs, List<Probe> found, Function<List<Probe>, BitSet> chooser) {
        this.problem = problem;
        Superposition.requireReadable(problem, outputs);
        this.outputs = outputs;
        fromWalls = chooser.apply(found);
        probes = IntStream.range(0, found.size())
                .mapToObj(i -> fromWalls.get(i)
                        ? new Probe(found.get(i).point(), found.get(i).quantity(), null)
                        : found.get(i))
                .toList();
        averages = Average.all(problem.layout(), outputs.averages());
        directions = outputs.farField();
        sound = new SoundTables(problem, outputs, probes);
        try {
            reactions = Reactions.of(problem, outputs.reactions());
        } catch (InputException e) {
            throw e.under("outputs", "reactions");
        }
        try {
            if (directions != null) {
                problem.cases().forEach(loadCase -> directionsOf(directions, loadCase));
            }
        } catch (InputException e) {
            throw e.under("outputs", "far_field");
        }
    }

    public List<Reactions> reactions() {
        return reactions;
    }

    /** The same in a term of a sum. */
    public List<Reactions> reactionsOf(Problem term) {
        return term.space().equals(problem.space())
                ? reactions
                : Reactions.of(term, reactions.stream().map(Reactions::group).toList());
    }

    /** The same outputs, read in the same ways, of a variant of the problem. */
    public ResponseTables on(Problem variant) {
        List<Probe> found = probes.stream().allMatch(probe -> probe.location() == null) && !fromWalls.isEmpty()
                ? probes
                : Probe.all(variant.layout(), outputs.probes());
        return new ResponseTables(variant, outputs, found, unused -> fromWalls);
    }

    public Outputs outputs() {
        return outputs;
    }

    /** A probe that is read by an integral has no location. */
    public List<Probe> probes() {
        return probes;
    }

    /** The value of each row of the probes. */
    public List<Complex> probeValues(OutputContext reading) {
        return reading.valuesOf(probes, () -> {
            if (probes.stream().filter(probe -> probe.location() == null).count() > fromWalls.cardinality()) {
                reading.prepareBeyond();
            }
            OutputContext near = fromWalls.isEmpty() ? reading : reading.byWalls();
            return Parallel.map(probes.size(), i -> probes.get(i).read(fromWalls.get(i) ? near : reading));
        });
    }

    /** The value of each row of the far field. */
    public List<Complex> farValues(OutputContext reading) {
        return farValues(reading, reading.solution().loadCase());
    }

    /** The same in the directions of a load case. */
    public List<Complex> farValues(OutputContext reading, LoadCase loadCase) {
        Directions asked = directions;
        return asked == null
                ? List.of()
                : reading.valuesOf(asked, () -> reading.farAlong(directionsOf(asked, loadCase)));
    }

    /** Whether each load case has one far field, its own echo. */
    public boolean isMonostatic() {
        return directions != null && directions.monostatic();
    }

    /** The rows of one solution, at a frequency in Hz. */
    public List<Table> of(double frequency, OutputContext reading) {
        Solution solution = reading.solution();
        String name = solution.loadCase().name();
        Table probed = Table.of("probes", "frequency", "case", "quantity", "x", "y", "z", "re", "im");
        List<Complex> values = probeValues(reading);
        for (int i = 0; i < probes.size(); i++) {
            probed.add(
                    frequency,
                    name,
                    probes.get(i).quantity().name(),
                    probes.get(i).point(),
                    values.get(i));
        }
        Table averaged = Table.of("averages", "frequency", "case", "group", "quantity", "re", "im", "rms", "measure");
        for (Average average : averages) {
            Average.Mean mean = average.read(solution);
            averaged.add(
                    frequency,
                    name,
                    average.group(),
                    average.quantity(),
                    mean.value(),
                    mean.rootMeanSquare(),
                    average.measure());
        }
        List<Table> tables = new ArrayList<>(List.of(probed, farField(frequency, reading), averaged));
        if (frequency > 0) {
            tables.addAll(sound.of(frequency, reading, probed));
        }
        reading.gauged().stream()
                .map(term -> gauged(frequency, term))
                .reduce(ResponseTables::added)
                .ifPresent(tables::addAll);
        return tables.stream().filter(table -> !table.rows().isEmpty()).toList();
    }

    /** The tables of the gauges of one solution, which may be a term of a sum, and so of another problem. */
    private List<Table> gauged(double frequency, Solution term) {
        Problem own = term.problem();
        return Stream.of(own.gauges(), sound.gauges(), reactionsOf(own))
                .<Gauge>flatMap(List::stream)
                .map(gauge -> new Table(
                        gauge.name(),
                        Stream.concat(Stream.of("frequency", "case"), gauge.columns().stream())
                                .toList(),
                        gauge.read(term).stream()
                                .map(row -> Stream.concat(
                                                Stream.<Object>of(
                                                        frequency,
                                                        term.loadCase().name()),
                                                row.stream())
                                        .toList())
                                .toList()))
                .toList();
    }

    /** The same rows, with their complex values added. */
    private static List<Table> added(List<Table> sums, List<Table> terms) {
        return IntStream.range(0, sums.size())
                .mapToObj(i -> {
                    Table sum = sums.get(i);
                    return new Table(
                            sum.name(),
                            sum.columns(),
                            IntStream.range(0, sum.rows().size())
                                    .mapToObj(row -> {
                                        List<Object> cells =
                                                new ArrayList<>(sum.rows().get(row));
                                        Stream.of("re", "im")
                                                .filter(sum.columns()::contains)
                                                .forEach(part -> cells.set(
                                                        sum.columns().indexOf(part),
                                                        sum.numbers(part)[row]
                                                                + terms.get(i).numbers(part)[row]));
                                        return cells;
                                    })
                                    .toList());
                })
                .toList();
    }

    /** 20 log₁₀ of a far field over the amplitude of the case's plane wave, or over 1 if it has not just one. */
    public static double level(Complex farField, LoadCase loadCase) {
        double reference = loadCase.waves().size() == 1
                ? loadCase.waves().get(0).amplitude().norm()
                : 1;
        return 20 * Math.log10(Math.max(farField.norm() / (reference > 0 ? reference : 1), 1e-300));
    }

    private Table farField(double frequency, OutputContext reading) {
        Table table = Table.of("far_field", "frequency", "case", "azimuth", "elevation", "re", "im", "level_db");
        if (directions != null) {
            LoadCase loadCase = reading.solution().loadCase();
            List<double[]> vectors = directionsOf(directions, loadCase);
            Complex[] values = farValues(reading).toArray(Complex[]::new);
            for (int i = 0; i < values.length; i++) {
                double[] vector = vectors.get(i);
                double level = Math.hypot(vector[0], vector[1]);
                double azimuth = level < 1e-12 ? 0 : degrees(Math.atan2(vector[1], vector[0]));
                table.add(
                        frequency,
                        loadCase.name(),
                        azimuth < 0 ? tidy(azimuth + 360) : azimuth,
                        degrees(Math.atan2(vector[2], level)),
                        values[i],
                        level(values[i], loadCase));
            }
        }
        return table;
    }

    /** The directions asked for, less those that point into a baffle. */
    private List<double[]> directionsOf(Directions asked, LoadCase loadCase) {
        HelmholtzSurface envelope = HelmholtzSurface.of(problem.layout(), "The far field");
        List<double[]> vectors = asked.vectors();
        if (asked.monostatic()) {
            vectors = loadCase.waves().stream()
                    .flatMap(wave -> wave.direction().stream())
                    .map(direction -> Vectors.times(-1, direction))
                    .toList();
            Require.that(
                    "monostatic",
                    vectors.size() == 1,
                    "needs just one plane wave in each case, which '" + loadCase.name() + "' has not");
        }
        if (problem.space().ambient().physicalDimension() == 2
                && vectors.stream().anyMatch(vector -> Math.abs(vector[2]) > 1e-9)) {
            throw new InputException("The far field of a 2D model lies in the xy plane. Ask for directions there.");
        }
        List<double[]> visible = vectors.stream().filter(envelope::isVisible).toList();
        if (visible.isEmpty()
                || (visible.size() < vectors.size() && !asked.directions().isEmpty())) {
            throw new InputException("A direction of the far field points into a wall. Keep to those in the fluid.");
        }
        return visible;
    }

    private static double degrees(double radians) {
        return tidy(Math.toDegrees(radians));
    }

    /** Rounds off the noise of the round trip through a vector, so that 30° reads 30. */
    private static double tidy(double degrees) {
        return Math.rint(degrees * 1e9) / 1e9 + 0.0;
    }
}
