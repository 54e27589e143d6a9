package dev.anechoic.studies.members;

import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.solvers.eigen.Eigenpairs;
import dev.anechoic.solvers.eigen.HermitianEigenproblem;
import dev.anechoic.solvers.internal.algebra.Schur;
import dev.anechoic.solvers.internal.eigen.CountedEigenproblem;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseBuilder;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.analysis.Analysis;
import dev.anechoic.studies.analysis.Forecast;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Recorder;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.internal.spectrum.Spectrum;
import dev.anechoic.studies.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** Condenses an undamped model onto the nodes of some groups, as K₀ - Σ ω²ⁱ Mᵢ (Dumont and de Oliveira). One term is Guyan's reduction. */
@Plugin(
        name = "condensation",
        summary = "An undamped model reduced to some nodes as a series in frequency, with its frequencies.")
public record Condensation(
        @Option(value = "The groups whose unknowns are kept.", required = true)
        List<String> onto,

        @Option("The powers of ω² to keep.") int terms,
        @Option("The number of frequencies to find.") int count)
        implements Analysis {
    public Condensation {
        onto = List.copyOf(onto);
        Require.between("terms", terms, 1, 12);
        Require.between("count", count, 1, 2000);
    }

    public Condensation() {
        this(List.of(), 3, 6);
    }

    /** With some powers of ω², onto the unknowns of some groups. */
    public static Condensation of(int terms, String... onto) {
        return new Condensation(List.of(onto), terms, 6);
    }

    public Condensation terms(int given) {
        return Options.with(this, "terms", given);
    }

    public Condensation count(int given) {
        return Options.with(this, "count", given);
    }

    /** The tables {@code series}, {@code kept} and {@code modes}. */
    public Results solve(Model model) {
        return Results.of(this, model, Outputs.none());
    }

    /** K₀, M₁, M₂ and so on, with their rows as in the table {@code kept}. */
    public List<DenseMatrix> series(Model model) {
        return series(model.assemble(Band.NONE, new Log()), model.solver()).matrices;
    }

    @Override
    public Forecast check(Model model, Outputs outputs, Log log) {
        outputs.requireNone("condensation");
        Problem problem = model.assemble(Band.NONE, log);
        kept(problem);
        return Forecast.of(problem, model.solver());
    }

    @Override
    public void run(Model model, Outputs outputs, Recorder recorder) {
        outputs.requireNone("condensation");
        Problem problem = model.assemble(Band.NONE, recorder.log());
        Series series = series(problem, model.solver());
        int size = series.matrices.get(0).rows();
        Table entries = Table.of("series", "power", "row", "column", "value");
        List<SparseMatrix> sparse = new ArrayList<>();
        for (DenseMatrix matrix : series.matrices) {
            SparseBuilder builder = SparseMatrix.builder(size, true);
            for (int entry = 0; entry < size * size; entry++) {
                builder.add(entry / size, entry % size, matrix.real(entry / size, entry % size), 0);
                entries.add(sparse.size(), entry / size + 1, entry % size + 1, matrix.real(entry / size, entry % size));
            }
            sparse.add(builder.build());
        }
        Eigenpairs pairs = new CountedEigenproblem(
                        omega -> SparseMatrix.sum(
                                IntStream.rangeClosed(0, terms)
                                        .mapToObj(i -> Factor.timeDerivative(2 * i)
                                                .at(omega)
                                                .multiply(i == 0 || i % 2 == 1 ? 1 : -1))
                                        .toList(),
                                sparse),
                        model.solver())
                .numbered(0, Math.min(count, size));
        Table modes = Table.of("modes", "mode", "frequency_re", "frequency_im", "residual");
        IntStream.range(0, pairs.size())
                .forEach(i -> modes.add(
                        i + 1,
                        pairs.values().get(i).getReal() / (2 * Math.PI),
                        0.0,
                        pairs.residuals().get(i)));
        if (pairs.values().stream().anyMatch(omega -> omega.getReal() > series.limit)) {
            recorder.log()
                    .warn(
                            "The series holds only below %s Hz, the first frequency with the kept nodes clamped. Keep more nodes.",
                            Text.number(series.limit / (2 * Math.PI)));
        }
        Table rows = Table.of("kept", "row", "quantity", "x", "y", "z");
        kept(problem).values().forEach(place -> rows.add(rows.rows().size() + 1, place.quantity, place.point));
        recorder.rows(entries);
        recorder.rows(rows);
        recorder.rows(modes);
        recorder.summary("unknowns", size);
    }

    /** The free unknowns of the groups' nodes, in their order in the model. */
    private Map<Integer, Place> kept(Problem problem) {
        Require.that(
                "regions",
                problem.operator().terms().stream()
                        .allMatch(term -> !term.varies()
                                && term.isSymmetric()
                                && List.of(0, 2).contains(term.factor().power().orElse(1))
                                && term.matrix(Complex.ZERO).isReal()),
                "must make an undamped, symmetric model of ordinary elements for 'condensation'");
        int[] nodes = onto.stream()
                .flatMapToInt(
                        group -> Arrays.stream(problem.layout().boundary(group).nodes()))
                .distinct()
                .toArray();
        Map<Integer, Place> kept = new TreeMap<>();
        for (Field field : problem.unknowns().fields()) {

            for (int node : nodes) {
                for (int i = 0; i < field.components() && problem.unknowns().has(field, node); i++) {
                    kept.put(
                            problem.unknowns().at(field, node, i),
                            new Place(Motion.nameOf(field, i), problem.space().nodePosition(node)));
                }
            }
        }
        kept.keySet().removeIf(unknown -> problem.reduction().freeIndex(unknown) < 0);
        Require.that(
                "onto",
                !kept.isEmpty()
                        && kept.size() <= 2000
                        && kept.size() < problem.reduction().freeCount(),
                "must keep from 1 to 2000 free unknowns, and not all");
        return kept;
    }

    /** Each term comes from the static response of the clamped rest to the inertia of the one before. */
    private Series series(Problem problem, SparseSolver solver) {
        int[] kept = kept(problem).keySet().stream()
                .mapToInt(problem.reduction()::freeIndex)
                .toArray();
        List<SparseMatrix> plain = Spectrum.polynomial(problem, "condensation", "");
        SparseMatrix stiffness = plain.get(0);
        SparseMatrix mass = plain.get(2);
        int[] rest = IntStream.range(0, mass.size())
                .filter(i -> Arrays.binarySearch(kept, i) < 0)
                .toArray();
        try (Schur clamped = new Schur(stiffness, rest, solver.forManySolves())) {
            DenseMatrix shapes = clamped.relax(DenseMatrix.identity(kept.length).spread(kept, mass.size()));
            List<DenseMatrix> matrices = new ArrayList<>(
                    List.of(shapes.adjointTimes(stiffness.times(shapes)).hermitianPart()));
            for (DenseMatrix latest = shapes; matrices.size() <= terms; ) {
                DenseMatrix inertia = mass.times(latest);
                matrices.add(shapes.adjointTimes(inertia).hermitianPart());
                latest = clamped.deflection(inertia);
            }
            return new Series(
                    matrices,
                    Math.sqrt(new HermitianEigenproblem(stiffness.select(rest), mass.select(rest))
                            .lowest(1, solver).values().stream()
                                    .findFirst()
                                    .orElseThrow(
                                            () -> new InputException(
                                                    "'condensation' expands in the inertia of what it eliminates, and this model has none there. Use 'static'."))
                                    .getReal()));
        }
    }

    private record Place(String quantity, double[] point) {}

    private record Series(List<DenseMatrix> matrices, double limit) {}
}
