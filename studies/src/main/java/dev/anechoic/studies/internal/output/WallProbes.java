package dev.anechoic.studies.internal.output;

import dev.anechoic.elements.background.Background;
import dev.anechoic.elements.background.HelmholtzSurface;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.operator.Origin;
import dev.anechoic.fem.operator.Term;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Location;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * Finds the probes in or near the mesh that the Helmholtz integral over the walls can read. It converges at twice the
 * rate of the field, so a model that chooses its own orders needs lower ones.
 */
public final class WallProbes {
    /** The integral smooths the elements' error away from this share of a face's size on. */
    private static final double CLEARANCE = 0.15;

    /** The pairs of a probe and a point of the walls that cost as much as the solve, for each unknown. */
    private static final double PAIRS_PER_UNKNOWN = 1000;

    /** A force below this share of its load case is rounding. */
    private static final double ROUNDING = 1e-9;

    private WallProbes() {}

    /** Their places in the list. There are none unless one uniform medium, free of sources, surrounds a 3D model. */
    public static BitSet among(List<Probe> probes, Problem problem) {
        BitSet chosen = new BitSet();
        Layout layout = problem.layout();
        HelmholtzSurface walls = probes.isEmpty()
                        || layout.space().ambient().oddPlanes() != null
                        || !(problem.band().highest() > 0)
                ? null
                : HelmholtzSurface.ofWalls(layout).orElse(null);
        if (walls == null) {
            return chosen;
        }
        HelmholtzSurface open = HelmholtzSurface.of(layout, "A probe");
        List<Region> medium = Background.of(layout, "A probe").regions();
        for (int i = 0; i < probes.size(); i++) {
            double[] point = probes.get(i).point();
            Location location = probes.get(i).location();
            boolean near = location == null
                    ? !open.isClearOf(point, 1)
                    : medium.contains(layout.regionOf(location.cell()).orElseThrow());
            chosen.set(i, near && walls.isClearOf(point, CLEARANCE));
        }
        boolean affordable = (double) chosen.cardinality() * walls.pointCount()
                <= PAIRS_PER_UNKNOWN * problem.unknowns().count();
        return !chosen.isEmpty() && affordable && isFreeInside(problem, walls, open) ? chosen : new BitSet();
    }

    /** The terms of the medium that surrounds a model. */
    static Predicate<Term> ofMedium(Layout layout) {
        List<String> names = Background.of(layout, "A probe").regions().stream()
                .map(Region::name)
                .toList();
        return term -> term.origin().kind() == Origin.Kind.REGION
                && names.contains(term.origin().group());
    }

    /** Whether the wave equation alone holds between the walls and the open boundary. */
    private static boolean isFreeInside(Problem problem, HelmholtzSurface walls, HelmholtzSurface open) {
        Background background = Background.of(problem.layout(), "A probe");
        Function<int[], IntStream> rows =
                nodes -> Arrays.stream(problem.unknowns().of(background.field(), nodes));
        BitSet inside = new BitSet();
        rows.apply(Element.nodesOf(Region.elementsOf(background.regions()))).forEach(inside::set);
        rows.apply(walls.nodes()).forEach(inside::clear);
        rows.apply(open.nodes()).forEach(inside::clear);
        int[] inner = inside.stream().toArray();
        Complex omega = new Complex(problem.band().highest());
        return Arrays.stream(inner).allMatch(row -> problem.reduction().freeIndex(row) >= 0)
                && problem.operator().terms().stream()
                        .filter(ofMedium(problem.layout()).negate())
                        .noneMatch(term -> term.support().intersects(inside))
                && problem.cases().stream().allMatch(loadCase -> {
                    DenseMatrix forces = problem.loads(loadCase, omega).forces();
                    return loadCase.direct().isEmpty()
                            && forces.selectRows(inner).norm() <= ROUNDING * forces.norm();
                });
    }
}
