package dev.anechoic.studies.model;

import dev.anechoic.elements.internal.periodic.PeriodicBorders;
import dev.anechoic.elements.lagrange.LagrangeSpace;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.model.Addition;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.model.Continuum;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.LoadCase;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Source;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Discretisation;
import dev.anechoic.fem.space.ModulatedSpace;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.solvers.sparse.Supernodal;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicReference;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * A mesh with its physics, conditions, exteriors and sources. It never changes: each method returns a new model, so
 * variants can share a start. Naming a group again replaces what it had.
 */
public final class Model {
    private static final int HIGHEST_HARMONIC = 1000;

    private final Discretisation discretisation;
    private OptionalInt order = OptionalInt.empty();
    private boolean automaticOrder;
    private OptionalDouble tolerance = OptionalDouble.empty();
    private boolean axisymmetric;
    private @Nullable Complex wavenumber;
    private boolean allHarmonics;
    /** The ambient of one term of a sum, in place of the model's own. */
    private @Nullable Ambient term;

    private OptionalDouble sumTolerance = OptionalDouble.empty();

    private SparseSolver solver = Supernodal.defaults();
    private final Map<String, Physics> regions = new LinkedHashMap<>();
    private final Map<String, BoundaryCondition> boundaries = new LinkedHashMap<>();
    private final Map<String, String> boundaryCases = new LinkedHashMap<>();
    private final Map<String, Exterior> exteriors = new LinkedHashMap<>();
    private final List<CaseSource> sources = new ArrayList<>();
    private final List<List<String>> ties = new ArrayList<>();
    private final List<Addition> additions = new ArrayList<>();

    /** The space, once it is built; models that differ only in other things share it. */
    private AtomicReference<@Nullable Space> space = new AtomicReference<>();

    private Model(Discretisation discretisation) {
        this.discretisation = discretisation;
    }

    /** A model with Lagrange elements, of order 2 unless another is chosen. */
    public static Model on(Mesh mesh) {
        return on(LagrangeSpace.on(mesh));
    }

    public static Model on(Discretisation discretisation) {
        return new Model(discretisation);
    }

    /** The polynomial order of the field; the geometry keeps the mesh's own. */
    public Model order(int degree) {
        Model copy = copy();
        copy.order = OptionalInt.of(degree);
        copy.automaticOrder = false;
        copy.space = new AtomicReference<>();
        return copy;
    }

    /** Leaves the orders to the analysis, which raises them and grades the cells until its error is within a tolerance. */
    public Model automaticOrder() {
        Model copy = copy();
        copy.automaticOrder = true;
        return copy;
    }

    public boolean hasAutomaticOrder() {
        return automaticOrder;
    }

    /** The relative error of the outputs to stay within. Whatever the model leaves open is chosen to meet it. */
    public Model tolerance(double relative) {
        Require.that("tolerance", relative >= 1e-10 && relative < 1, "must lie between 1e-10 and 1");
        Model copy = copy();
        copy.tolerance = OptionalDouble.of(relative);
        copy.sumTolerance = copy.tolerance;
        return copy;
    }

    public OptionalDouble tolerance() {
        return tolerance;
    }

    /** Whether its cells are left to the analysis, by a tolerance or an automatic order. */
    public boolean isAdaptive() {
        return automaticOrder || tolerance.isPresent();
    }

    /** The order that was given, if one was. */
    public OptionalInt order() {
        return automaticOrder ? OptionalInt.empty() : order;
    }

    public Discretisation discretisation() {
        return discretisation;
    }

    /** The same model on another geometry with the same groups, with nothing of its cells left to choose. */
    public Model discretisation(Discretisation other) {
        Model copy = copy(other);
        copy.automaticOrder = false;
        copy.tolerance = OptionalDouble.empty();
        copy.space = new AtomicReference<>();
        return copy;
    }

    /** Takes the mesh as a meridian of a body of revolution, with x the radius and y the axis. */
    public Model axisymmetric() {
        Model copy = copy();
        copy.axisymmetric = true;
        copy.wavenumber = null;
        copy.allHarmonics = false;
        copy.space = new AtomicReference<>();
        return copy;
    }

    /** The same, with loads and fields that vary as exp(imθ), where θ turns from x towards z. A solid then also has the twist uz. */
    public Model harmonic(int m) {
        Model copy = axisymmetric();
        copy.wavenumber = new Complex(Require.between("harmonic", m, -HIGHEST_HARMONIC, HIGHEST_HARMONIC));
        return copy;
    }

    /** The same, with as many harmonics as its sources need. Sources, probes and directions are then three-dimensional. */
    public Model allHarmonics() {
        Model copy = harmonic(0);
        copy.allHarmonics = true;
        return copy;
    }

    public boolean hasAllHarmonics() {
        return allHarmonics;
    }

    /** For an analysis: the model as one term of a sum, which an ambient like that of its space describes. */
    public Model term(Ambient ambient) {
        Model copy = copy();
        copy.term = ambient;
        copy.allHarmonics = false;
        return copy;
    }

    /** The tolerance that such a sum serves. Unlike {@link #tolerance()}, it stays when the cells have been chosen. */
    public OptionalDouble sumTolerance() {
        return sumTolerance;
    }

    /** Takes the mesh as a section of a long body, with loads and fields that vary as exp(i kz z); kz is in rad/m. */
    public Model wavenumber(double kz) {
        Require.that(
                "wavenumber",
                !axisymmetric,
                "is for a section along z, and not for an axisymmetric model. There, give axisymmetric: {harmonic: m}");
        Model copy = copy();
        copy.wavenumber = Require.finite("wavenumber", new Complex(kz));
        return copy;
    }

    public Model region(String group, Physics physics) {
        Model copy = copy();
        Physics former = copy.regions.put(group, physics);
        if (physics.wallThickness().isPresent()
                || (former != null && former.wallThickness().isPresent())) {
            copy.space = new AtomicReference<>();
        }
        return copy;
    }

    /** A condition. Any values that it prescribes act in every load case. */
    public Model boundary(String group, BoundaryCondition condition) {
        Model copy = copy();
        copy.boundaries.put(group, condition);
        copy.boundaryCases.remove(group);
        return copy;
    }

    /** A condition whose values act in one load case, and are zero in the others. */
    public Model boundary(String group, BoundaryCondition condition, String caseName) {
        Model copy = boundary(group, condition);
        copy.boundaryCases.put(group, caseName);
        return copy;
    }

    public Model exterior(String group, Exterior exterior) {
        Model copy = copy();
        copy.exteriors.put(group, exterior);
        return copy;
    }

    /** The same model with one treatment on all of some open boundaries. */
    public Model exteriors(Collection<String> groups, Exterior exterior) {
        Model copy = copy();
        groups.forEach(group -> copy.exteriors.put(group, exterior));
        return copy;
    }

    /** Adds a source to the default load case. */
    public Model source(Source source) {
        return source(source, LoadCase.DEFAULT);
    }

    /** Adds a source to a named load case. All cases are solved on one factorisation. */
    public Model source(Source source, String caseName) {
        Model copy = copy();
        copy.sources.add(new CaseSource(source, caseName));
        return copy;
    }

    public Model withoutSources() {
        Model copy = copy();
        copy.sources.clear();
        return copy;
    }

    /** The same model with no physics, condition or tie on a group. */
    public Model without(String group) {
        Model copy = copy();
        copy.regions.remove(group);
        copy.boundaries.remove(group);
        copy.boundaryCases.remove(group);
        copy.ties.removeIf(pair -> pair.contains(group));
        return copy;
    }

    /** Joins two groups that were meshed apart, wherever they touch. Each is a group of faces, a region or a shell. */
    public Model tie(String first, String second) {
        Model copy = copy();
        copy.ties.add(List.of(first, second));
        return copy;
    }

    /** The pairs of groups that are tied. */
    public List<List<String>> ties() {
        return Collections.unmodifiableList(ties);
    }

    /** The same regions, with no boundary conditions, exteriors or attachments. */
    public Model withoutSurroundings() {
        Model copy = copy();
        copy.boundaries.clear();
        copy.boundaryCases.clear();
        copy.exteriors.clear();
        copy.additions.clear();
        return copy;
    }

    /** Adds an attachment, or terms of one's own. */
    public Model add(Addition addition) {
        Model copy = copy();
        copy.additions.add(addition);
        return copy;
    }

    public Model solver(SparseSolver chosen) {
        Model copy = copy();
        copy.solver = chosen;
        return copy;
    }

    public SparseSolver solver() {
        return solver;
    }

    public Map<String, Physics> regions() {
        return Collections.unmodifiableMap(regions);
    }

    public Map<String, BoundaryCondition> boundaries() {
        return Collections.unmodifiableMap(boundaries);
    }

    public Map<String, Exterior> exteriors() {
        return Collections.unmodifiableMap(exteriors);
    }

    public List<CaseSource> sources() {
        return Collections.unmodifiableList(sources);
    }

    public List<Addition> additions() {
        return Collections.unmodifiableList(additions);
    }

    public Space space() {
        Space known = space.get();
        if (known == null) {
            OptionalDouble thinnest = regions.values().stream()
                    .flatMapToDouble(physics -> physics.wallThickness().stream())
                    .min();
            known = thinnest.isPresent()
                    ? discretisation.space(order, axisymmetric, thinnest.getAsDouble())
                    : discretisation.space(order, axisymmetric);
            space.set(known);
        }
        return term == null ? modulated(known) : new ModulatedSpace(known, term);
    }

    private Space modulated(Space plain) {
        if (axisymmetric
                && plain.mesh().dimension() == 1
                && !regions.isEmpty()
                && regions.values().stream().allMatch(Continuum.class::isInstance)) {
            // A radial line stands for pipes or a rod that go on along y.
            Space line = discretisation.space(order, false);
            if (line.ambient().dimension() == 1) {
                return new ModulatedSpace(
                        line, new Ambient(1, true, Objects.requireNonNullElse(wavenumber, Complex.ZERO), false, null));
            }
        }
        Ambient ambient = plain.ambient();
        if (wavenumber != null && ambient.dimension() == 3) {
            throw new InputException("A wavenumber along z needs a section: a mesh in the plane z = 0.")
                    .under("analysis");
        }
        return wavenumber == null
                ? plain
                : new ModulatedSpace(plain, new Ambient(ambient.dimension(), axisymmetric, wavenumber, false, null));
    }

    /** Checks the model and turns it into algebra for a band of frequencies. No matrix is computed yet. */
    public Problem assemble(Band band, Log log) {
        if (isAdaptive()) {
            log.warn(
                    "This analysis cannot adapt the model to a tolerance, and uses order %d. Give 'order' a number, and no 'tolerance'.",
                    space().order());
        }
        return log.time("setup", () -> new ModelAssembler(this, band, log).examined());
    }

    /** The same for a variant of a model that has been checked already: it is not examined again. */
    public Problem assembleVariant(Band band, Log log) {
        return new ModelAssembler(this, band, log).problem();
    }

    /** Finds the model's groups on its mesh. */
    public Layout layout(Log log) {
        return Placement.of(this, log);
    }

    /** Whether an analysis has made a layout one cell of a lattice. */
    public static boolean isCell(Layout layout) {
        return !PeriodicBorders.of(layout).vectors().isEmpty();
    }

    /** The load case that a boundary's values act in, if it is one alone. */
    public Optional<String> caseOf(String boundary) {
        return Optional.ofNullable(boundaryCases.get(boundary));
    }

    private Model copy() {
        return copy(discretisation);
    }

    private Model copy(Discretisation geometry) {
        Model copy = new Model(geometry);
        copy.tolerance = tolerance;
        copy.order = order;
        copy.automaticOrder = automaticOrder;
        copy.axisymmetric = axisymmetric;
        copy.wavenumber = wavenumber;
        copy.allHarmonics = allHarmonics;
        copy.term = term;
        copy.sumTolerance = sumTolerance;
        copy.solver = solver;
        copy.space = space;
        copy.regions.putAll(regions);
        copy.boundaries.putAll(boundaries);
        copy.boundaryCases.putAll(boundaryCases);
        copy.exteriors.putAll(exteriors);
        copy.sources.addAll(sources);
        copy.ties.addAll(ties);
        copy.additions.addAll(additions);
        return copy;
    }

    /** A source and the load case that it acts in. */
    public record CaseSource(Source source, String caseName) {}
}
