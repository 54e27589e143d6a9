package dev.anechoic.boundaries.periodic;

import dev.anechoic.boundaries.green.DiscreteGreen;
import dev.anechoic.boundaries.internal.lattice.CellChoice;
import dev.anechoic.boundaries.internal.lattice.StraightSide;
import dev.anechoic.boundaries.surface.OpenSurface;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A local absorbing condition that is computed from the Bloch waves of one cell, and so needs no formula for the medium
 * (Duhamel and Nguyen, "Finite element computation of absorbing boundary conditions for time-harmonic wave problems").
 */
@Plugin(
        name = "periodic_abc",
        summary = "A local absorbing condition from one cell of a repeating 2D mesh, for uniform or periodic media.")
public record PeriodicAbc(
        @Option("The order in the angle of incidence: 0, 1 or 2.")
        int order,

        @Option("The rule at corners; by default the better one for the medium.") @Nullable
        Corners corners,

        @Option(value = "The medium's periods along x and y; by default one element.", unit = "m")
        List<Double> period,

        @Option("A group of cells that is one period of the exterior, in place of 'period'.") @Nullable
        String cell)
        implements Exterior {
    public PeriodicAbc {
        Require.between("order", order, 0, 2);
        period = new CellChoice(List.copyOf(period), cell).period();
    }

    public PeriodicAbc() {
        this(2, null, List.of(), null);
    }

    public static PeriodicAbc defaults() {
        return new PeriodicAbc();
    }

    public PeriodicAbc order(int terms) {
        return new PeriodicAbc(terms, corners, period, cell);
    }

    public PeriodicAbc corners(Corners rule) {
        return new PeriodicAbc(order, rule, period, cell);
    }

    public PeriodicAbc period(double alongX, double alongY) {
        return new PeriodicAbc(order, corners, List.of(alongX, alongY), null);
    }

    public PeriodicAbc cell(String group) {
        return new PeriodicAbc(order, corners, List.of(), group);
    }

    @Override
    public void attach(Boundary boundary, Assembly assembly) {
        OpenSurface surface = CellChoice.surface(boundary, assembly, "periodic_abc");
        List<StraightSide> sides = StraightSide.all(surface, "periodic_abc");
        for (StraightSide side : sides) {
            PeriodicSide edge = new PeriodicSide(surface, side, sides, new CellChoice(period, cell));
            boolean smooth =
                    edge.width() > edge.components() && edge.cell().isUniform() && corners != Corners.ONE_SIDED;
            Corners rule =
                    corners != null ? corners : smooth || edge.width() == 1 ? Corners.RADIATING : Corners.ONE_SIDED;
            assembly.resolve("corners", rule.name().toLowerCase(Locale.ROOT));
            if (smooth) {
                SmoothForm.attach(edge, order, rule == Corners.RADIATING);
            } else {
                DifferenceCondition.attach(edge, order, rule);
            }
        }
    }

    @Override
    public Optional<Exterior> refined(Space space) {
        return Optional.of(new DiscreteGreen(period, cell));
    }

    @Override
    public boolean needsOneOrder() {
        return true;
    }

    @Override
    public List<Exterior> ladder() {
        return List.of(order(0), order(1), order(2));
    }

    /** How the tangential derivatives end at a corner. */
    public enum Corners {
        /** The slope of a wave that leaves through the corner; for scalar waves, the classical term of 3/4. */
        RADIATING,
        /** Differences taken from one side. */
        ONE_SIDED,
        /** No slope, which makes order 2 worse than order 0. */
        NONE
    }
}
