package dev.anechoic.boundaries.green;

import dev.anechoic.boundaries.internal.lattice.CellChoice;
import dev.anechoic.boundaries.internal.lattice.RepeatingCell;
import dev.anechoic.boundaries.internal.lattice.StraightSide;
import dev.anechoic.boundaries.surface.OpenSurface;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.UnsuitableException;
import dev.anechoic.fem.operator.Blocks;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The exterior of a mesh that goes on repeating its cell for ever. It reflects nothing, at any angle or frequency: the
 * answer is that of the infinite mesh (after Boroomand and Mossaiby, "Discrete Green's functions for unbounded domains
 * using finite element method").
 */
@Plugin(
        name = "discrete_green",
        summary = "The exact exterior of a repeating 2D mesh, uniform or periodic, as one dense block.")
public record DiscreteGreen(
        @Option(value = "The medium's periods along x and y; by default one element.", unit = "m")
        List<Double> period,

        @Option("A group of cells that is one period of the exterior, in place of 'period'.") @Nullable
        String cell)
        implements Exterior {
    private static final String NAME = "discrete_green";

    public DiscreteGreen {
        period = new CellChoice(List.copyOf(period), cell).period();
    }

    public DiscreteGreen() {
        this(List.of(), null);
    }

    public static DiscreteGreen defaults() {
        return new DiscreteGreen();
    }

    public DiscreteGreen period(double alongX, double alongY) {
        return new DiscreteGreen(List.of(alongX, alongY), null);
    }

    public DiscreteGreen cell(String group) {
        return new DiscreteGreen(List.of(), group);
    }

    @Override
    public Optional<Exterior> refined(Space space) {
        return Optional.of(this);
    }

    @Override
    public boolean needsOneOrder() {
        return true;
    }

    @Override
    public void attach(Boundary boundary, Assembly assembly) {
        OpenSurface surface = CellChoice.surface(boundary, assembly, NAME);
        List<StraightSide> sides = StraightSide.all(surface, NAME);
        if (!surface.walls().isEmpty() || surface.neighbour().isPresent()) {
            throw new UnsuitableException(
                    "'%s' needs a boundary that goes all the way round the model, and '%s' does not.", NAME, boundary);
        }
        CellChoice choice = new CellChoice(period, cell);
        RepeatingCell repeating =
                choice.beside(surface, Collections.max(sides, Comparator.comparingDouble(StraightSide::length)), NAME);
        BoundaryUnknowns rim = new BoundaryUnknowns(surface, sides, repeating);
        choice.requireContinued(repeating, surface.faces(), NAME);
        assembly.addVarying(true, Blocks.of(rim.unknowns()), omega -> {
            DenseMatrix stiffness = rim.stiffness(repeating.at(omega, assembly.unknowns(), assembly.constraints()));
            return (block, out) -> out.add(stiffness);
        });
    }
}
