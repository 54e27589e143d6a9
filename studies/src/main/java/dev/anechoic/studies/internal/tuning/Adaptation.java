package dev.anechoic.studies.internal.tuning;

import dev.anechoic.elements.lagrange.MeshGeometry;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Opening;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.space.Space;
import dev.anechoic.meshio.domain.Smoothing;
import dev.anechoic.solvers.plugin.Plugins;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.analysis.ErrorEstimate;
import dev.anechoic.studies.internal.estimate.Offers;
import dev.anechoic.studies.internal.estimate.Variants;
import dev.anechoic.studies.internal.output.Settings;
import dev.anechoic.studies.internal.refinement.Singularities;
import dev.anechoic.studies.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses whatever a model leaves open, to meet a tolerance: the orders, the cells, the geometry and the exteriors.
 * Each trial's estimate tells which shares are too large, and those alone are improved.
 */
public final class Adaptation {
    private static final double DEFAULT_TOLERANCE = 1e-3;

    /** An estimate is at least half the true error if the richer model halves that, so it is held to this share. */
    private static final double MARGIN = 0.5;

    /** A step that leaves more than this share of the best error so far has stalled. So many in a row end the search. */
    private static final double STALLED = 0.7;

    private static final int MOST_STALLS = 3;

    /** From this tolerance up, on cells that are given, the cheapest exterior is worth a trial. */
    private static final double LOOSE = 1e-2;

    /** The part of the goal that the first exterior may take. */
    private static final double EXTERIOR_SHARE = 0.4;

    /** A share is improved if it is above this part of the goal, and of the largest share. */
    private static final double SIGNIFICANT = 0.3;

    private final Model model;
    private final double tolerance;
    private final boolean adaptsCells;
    private final List<String> free;
    private final Log log;
    private @Nullable MeshGeometry geometry;
    private @Nullable AdaptiveCells cells;
    private @Nullable Start started;
    private Model current;
    private double highest = Double.POSITIVE_INFINITY;
    private double best;
    private int stalls;
    private int trials;

    public Adaptation(Model model, Log log) {
        this.model = model;
        this.log = log;
        free = model.exteriors().entrySet().stream()
                .filter(entry -> entry.getValue().automaticTolerance().isPresent())
                .map(Map.Entry::getKey)
                .toList();
        tolerance = model.tolerance()
                .orElse(model.exteriors().values().stream()
                        .flatMapToDouble(exterior -> exterior.automaticTolerance().stream())
                        .min()
                        .orElse(DEFAULT_TOLERANCE));
        adaptsCells = model.isAdaptive();
        current = model.discretisation(model.discretisation());
        if (adaptsCells && model.discretisation() instanceof MeshGeometry own) {
            use(own.isRough() ? own.finer().orElse(own) : own);
        }
    }

    /** Whether a model leaves anything to be chosen. */
    public static boolean isWanted(Model model) {
        return model.isAdaptive()
                || model.exteriors().values().stream()
                        .anyMatch(exterior -> exterior.automaticTolerance().isPresent());
    }

    /** A model with a first guess at whatever it leaves open, and one order throughout, found without solving. */
    public static Model atOneOrder(Model model, Band band) {
        if (!isWanted(model)) {
            return model;
        }
        Model first = new Adaptation(model, new Log()).start(band, false);
        return first.discretisation(model.discretisation()).order(first.space().order());
    }

    public boolean choosesOrders() {
        return adaptsCells && model.order().isEmpty();
    }

    /**
     * The first model for a band. After a lower band, it keeps what that needed.
     *
     * @param averaged whether the outputs are integrals or eigenvalues, which converge at twice the rate of the field
     */
    public Model start(Band band, boolean averaged) {
        if (trials == 0 && new Start(band, averaged).equals(started)) {
            return current;
        }
        started = new Start(band, averaged);
        if (choosesOrders()) {
            double accuracy = averaged ? Math.sqrt(goal()) : tolerance;
            int[] orders = FirstOrders.of(current.layout(new Log()), band.highest(), accuracy);
            boolean rising = trials > 0 && band.highest() >= highest;
            if (cells == null) {
                current = current.order(Math.max(
                        current.space().order(), Arrays.stream(orders).max().orElse(1)));
            } else {
                cells.setOrders((cell, order) -> rising ? Math.max(order, orders[cell]) : orders[cell]);
                current = current.discretisation(cells.geometry());
            }
        }
        highest = band.highest();
        if (!free.isEmpty()) {
            Layout layout = current.layout(new Log());
            Function<Exterior, Model> swap = exterior -> current.exteriors(free, exterior);
            List<Exterior> offers = Offers.all(Exterior.Purpose.AUTOMATIC, layout, band).stream()
                    .map(offer -> adaptsCells ? offer.within(EXTERIOR_SHARE * goal(), layout, band) : offer)
                    .toList();
            if (!adaptsCells && tolerance >= LOOSE && trials == 0) {
                offers = Stream.concat(Offers.all(Exterior.Purpose.FIRST_TRY, layout, band).stream(), offers.stream())
                        .toList();
            }
            current = swap.apply(Offers.soundest(offers, swap, band)
                    .map(Offers.Choice::chosen)
                    .orElse(offers.get(0)));
        }
        restart();
        return current;
    }

    /** Forgets how the error has been falling, as at another frequency. */
    public void restart() {
        best = Double.POSITIVE_INFINITY;
        stalls = 0;
    }

    public boolean accepts(ErrorEstimate estimate) {
        return estimate.total() <= goal();
    }

    /** Tells of a trial's size and error. */
    public void report(String where, Problem problem, ErrorEstimate estimate) {
        log.progress(
                "Trial %d%s: %d unknowns, error %.1e.",
                ++trials, where, problem.reduction().freeCount(), estimate.total());
    }

    /** A model that should do better than a trial of the last one; none if nothing that is open would help. */
    public Optional<Model> improved(Feedback trial) {
        ErrorEstimate estimate = trial.estimate();
        stalls = estimate.total() < STALLED * best ? 0 : stalls + 1;
        best = Math.min(best, estimate.total());
        double floor = SIGNIFICANT
                * Math.max(
                        goal(),
                        Math.max(estimate.geometry(), Math.max(estimate.exterior(), estimate.discretisation())));
        if (stalls >= MOST_STALLS) {
            return Optional.empty();
        }
        if (estimate.geometry() > floor && reshape(trial.problem())) {
            return Optional.of(current);
        }
        Model before = current;
        // An exterior that misses the goal by itself need not wait until the cells are as good.
        if (estimate.exterior() > Math.min(floor, goal())) {
            free.forEach(name -> current = current.exterior(
                    name,
                    next(
                            Objects.requireNonNull(current.exteriors().get(name)),
                            Objects.requireNonNull(trial.better().get(name)),
                            trial.problem().space())));
        }
        boolean opened = !current.exteriors().equals(before.exteriors());
        boolean refined = adaptsCells && estimate.discretisation() > floor && refine(trial);
        return opened || refined ? Optional.of(current) : Optional.empty();
    }

    /** The model with every order one lower, for want of memory; none if they are as low as they go. */
    public Optional<Model> cheaper() {
        if (cells == null || !canBeCheaper()) {
            return Optional.empty();
        }
        int top = current.space().order();
        cells.setOrders((cell, order) -> Math.min(order, top - 1));
        current = current.discretisation(cells.geometry());
        stalls = MOST_STALLS;
        best = 0;
        return Optional.of(current);
    }

    public boolean canBeCheaper() {
        return cells != null && choosesOrders() && current.space().order() > 2;
    }

    /** Goes back to a model that was tried, with no more cuts to its cells. */
    public void settleOn(Model tried) {
        if (!tried.equals(current) && tried.discretisation() instanceof MeshGeometry own && cells != null) {
            cells = new AdaptiveCells(own, tried.layout(new Log()), model.order(), goal());
            own.orders().ifPresent(orders -> Objects.requireNonNull(cells).setOrders((cell, order) -> orders[cell]));
        }
        current = tried;
    }

    /**
     * The entries of the summary on what was chosen, with a warning if that misses the tolerance.
     *
     * @param estimate the worst so far, if there is any
     * @param gaps the parts of the error that are not covered
     */
    public Map<String, Object> verdict(Problem problem, @Nullable ErrorEstimate estimate, Collection<String> gaps) {
        List<String> parts = new ArrayList<>();
        if (choosesOrders()) {
            IntSummaryStatistics orders = Region.elementsOf(problem.layout().regions()).stream()
                    .mapToInt(cell -> cell.basis().order())
                    .summaryStatistics();
            parts.add(
                    orders.getMin() < orders.getMax()
                            ? "orders " + orders.getMin() + " to " + orders.getMax()
                            : "order " + problem.space().order());
        }
        if (cells != null && cells.levels() > 0) {
            parts.add("smaller cells");
        }
        for (Opening opening : problem.layout().openings()) {
            for (String name :
                    opening.boundary().groups().stream().filter(free::contains).toList()) {
                log.resolve("exterior." + name + ".type", Plugins.nameOf(opening.exterior()));
                parts.add(Settings.entryOf(opening.exterior()) + " on '" + name + "'");
            }
        }
        boolean met = withOwn(gaps).isEmpty() && (estimate == null || accepts(estimate));
        String choice = Text.format(
                "Chose %s in %d %s, which %s the tolerance of %s.",
                parts.isEmpty() ? "the model as it is" : String.join(" and ", parts),
                trials,
                trials == 1 ? "trial" : "trials",
                met ? "meets" : "is not known to meet",
                Text.number(tolerance));
        log.resolve("choice", choice);
        return Map.of("tolerance_met", met, "choice_advice", choice);
    }

    /** Warns if the worst estimate of a run misses the tolerance, or leaves something out. */
    public void warnIfMissed(@Nullable ErrorEstimate estimate, Collection<String> gaps) {
        if (estimate != null && !accepts(estimate)) {
            boolean exhausted =
                    choosesOrders() && estimate.discretisation() >= Math.max(estimate.exterior(), estimate.geometry());
            log.warn(
                    "The tolerance of %s is out of reach. The estimated error is %.1e%s. %s",
                    Text.number(tolerance),
                    estimate.total(),
                    estimate.total() < tolerance ? ", and the true one may be twice that" : "",
                    exhausted
                            ? "Higher orders and smaller cells did not lower it, or did not fit in memory."
                            : estimate.advice());
        } else if (!withOwn(gaps).isEmpty()) {
            log.warn(
                    "The tolerance of %s cannot be claimed, as the error estimate leaves out %s.",
                    Text.number(tolerance), String.join(" and ", withOwn(gaps)));
        }
    }

    private double goal() {
        return MARGIN * tolerance;
    }

    /** Some gaps of an estimate, with that of a mesher which has flattened enough of the body to matter. */
    private List<String> withOwn(Collection<String> gaps) {
        boolean flattened = geometry != null && geometry.flattened() > Variants.SLIGHT * goal();
        return Stream.concat(
                        gaps.stream(),
                        flattened
                                ? Stream.of("the faces that were flattened, which a higher 'cells_per_turn' may spare")
                                : Stream.empty())
                .toList();
    }

    private void use(MeshGeometry shape) {
        geometry = shape;
        current = current.discretisation(shape);
        cells = new AdaptiveCells(shape, current.layout(new Log()), model.order(), goal());
        current = current.discretisation(cells.geometry());
    }

    /** Starts again on a truer geometry: its maker's, or a smooth one through a mesh that is curved already. */
    private boolean reshape(Problem tried) {
        MeshGeometry shape = geometry;
        Optional<MeshGeometry> finer = shape == null
                ? Optional.empty()
                : shape.finer()
                        .filter(other -> !other.mesh().equals(shape.mesh()))
                        .or(() -> shape.isRough() && shape.isCurved()
                                ? Optional.of(Smoothing.of(shape.mesh()).geometry(log))
                                : Optional.empty());
        finer.ifPresent(truer -> {
            Map<String, Exterior> exteriors = current.exteriors();
            use(truer);
            start(tried.band(), false);
            exteriors.forEach((name, exterior) -> current = current.exterior(name, exterior));
        });
        return finer.isPresent();
    }

    /** The treatment that one was judged against; or the next rung of its ladder, if it has no refinement of its own. */
    private static Exterior next(Exterior tried, Exterior better, Space space) {
        int rung = tried.ladder().indexOf(tried);
        return tried.refined(space).isEmpty()
                        && rung + 1 < tried.ladder().size()
                        && !tried.ladder().get(rung + 1).equals(tried)
                ? tried.ladder().get(rung + 1)
                : better;
    }

    private boolean refine(Feedback trial) {
        AdaptiveCells adapted = cells;
        int order = trial.problem().space().order();
        if (adapted == null) {
            current = choosesOrders() ? current.order(order + 1) : current;
            return choosesOrders();
        }
        Mesh mesh = ((MeshGeometry) current.discretisation()).mesh();
        Singularities singular = new Singularities(current, trial.problem().layout(), mesh);
        double[] squares = Indicators.of(trial, singular);
        double excess = Math.max(1, trial.estimate().discretisation() / goal());
        // Where the last marks did not help, the error is made elsewhere, so nearly every cell is marked.
        boolean changed =
                adapted.refine(squares, stalls > 0 ? excess * excess * 100 : excess, trial.watched(), singular);
        current = current.discretisation(adapted.geometry());
        return changed;
    }

    private record Start(Band band, boolean averaged) {}
}
