package dev.anechoic.elements.internal.member;

import dev.anechoic.fem.model.Load;
import dev.anechoic.fem.model.LoadVector;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** One straight member, or one harmonic of it: its equations, and the spans between its stations. */
public final class Member {
    private final MemberEquations equations;
    private final MemberAxis axis;
    private final CrossSection section;
    private final List<Station> stations;
    private final boolean exact;
    private final MemberRegistry all;
    private volatile @Nullable Known latest;

    Member(
            MemberEquations equations,
            MemberAxis axis,
            CrossSection section,
            List<Station> stations,
            boolean exact,
            MemberRegistry all) {
        this.equations = equations;
        this.axis = axis;
        this.section = section;
        this.stations = stations;
        this.exact = exact;
        this.all = all;
    }

    public MemberEquations equations() {
        return equations;
    }

    public MemberAxis axis() {
        return axis;
    }

    public CrossSection section() {
        return section;
    }

    public List<Station> stations() {
        return stations;
    }

    /** Whether it follows the waves inside it. If not, its shape functions are its static ones. */
    public boolean isExact() {
        return exact;
    }

    public int spanCount() {
        return stations.size() - 1;
    }

    public DynamicStiffness stretch(int span, TimeDerivatives rates) {
        return all.stretch(
                equations, stations.get(span).x(), stations.get(span + 1).x(), rates);
    }

    /** The span that holds a place. */
    public int spanAt(double x) {
        return IntStream.range(0, spanCount())
                .filter(span -> x < stations.get(span + 1).x())
                .findFirst()
                .orElse(spanCount() - 1);
    }

    /** The displacements at a place for unit values of its span's unknowns, without loads or inertia. */
    public DenseMatrix staticShapes(int span, double x, Complex omega) {
        DenseMatrix ends = stations.get(span).toLocalWith(stations.get(span + 1));
        int size = equations.size();
        return loaded(span, new SpanLoads(ends.columns()), TimeDerivatives.still(omega))
                .state(x, ends.block(0, 0, size, ends.columns()), ends.block(size, 0, size, ends.columns()))
                .block(0, 0, size, ends.columns());
    }

    /** Adds the nodal loads that stand for some loads along it. */
    void load(SpanLoads loads, Complex omega, DenseMatrix forces) {
        for (int span = 0; span < spanCount(); span++) {
            DynamicStiffness.Loaded loaded = loaded(span, loads, ratesAt(omega));
            stations.get(span).load(loaded.onStart(), forces);
            stations.get(span + 1).load(loaded.onEnd(), forces);
        }
    }

    /** Its displacements, and then its forces, at a point. */
    public DenseMatrix state(double[] position, Solution solution) {
        double x = axis.distanceOf(position);
        for (Load load : solution.loadCase().loads()) {
            if (load instanceof Snapshot snapshot && exact) {
                return snapshot.state(this, x);
            }
        }
        Known known = latest;
        if (known == null || !known.solution.equals(solution)) {
            SpanLoads loads = MemberLoad.on(this, solution.loadCase(), solution.omega());
            known = new Known(
                    solution,
                    IntStream.range(0, spanCount())
                            .mapToObj(span -> loaded(span, loads, ratesAt(solution.omega())))
                            .toList());
            latest = known;
        }
        int span = spanAt(x);
        return known.spans
                .get(span)
                .state(
                        x,
                        stations.get(span).displacements(solution.totalValues()),
                        stations.get(span + 1).displacements(solution.totalValues()));
    }

    private TimeDerivatives ratesAt(Complex omega) {
        return exact
                ? TimeDerivatives.harmonic(omega)
                : TimeDerivatives.still(equations.varies() ? omega : Complex.ZERO);
    }

    private DynamicStiffness.Loaded loaded(int span, SpanLoads loads, TimeDerivatives rates) {
        return stretch(span, rates)
                .under(loads, stations.get(span).x(), stations.get(span + 1).x());
    }

    private record Known(Solution solution, List<DynamicStiffness.Loaded> spans) {}

    /** Stands among a solution's loads where its members' fields are known at an instant, and not from a frequency. */
    public interface Snapshot extends Load {
        DenseMatrix state(Member member, double x);

        @Override
        default void addTo(LoadVector vector, Complex omega) {}
    }
}
