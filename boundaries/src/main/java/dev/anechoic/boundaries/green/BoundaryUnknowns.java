package dev.anechoic.boundaries.green;

import dev.anechoic.boundaries.internal.lattice.CellRectangle;
import dev.anechoic.boundaries.internal.lattice.LatticeGreen;
import dev.anechoic.boundaries.internal.lattice.PlaneCell;
import dev.anechoic.boundaries.internal.lattice.RepeatingCell;
import dev.anechoic.boundaries.internal.lattice.StraightSide;
import dev.anechoic.boundaries.surface.OpenSurface;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.UnsuitableException;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Face;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.dense.Qr;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.Tiling;
import dev.anechoic.solvers.support.Memory;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The lattice's unknowns on a boundary, B, and with those of the cells just inside it, J. If A is the stiffness of those
 * cells and g the Green's function, the exterior's stiffness S solves g_JB S = [I; 0] - g_JJ A_JB. The inner rows keep
 * that well posed where the clamped interior resonates.
 */
final class BoundaryUnknowns {
    private final RepeatingCell cell;
    /** Each unknown of J with its place; those of B come first. */
    private final Map<Spot, Integer> places = new LinkedHashMap<>();
    /** For each cell of the ring, the places of its outline's unknowns. */
    private final List<int[]> ring = new ArrayList<>();

    private final int[] unknowns;

    BoundaryUnknowns(OpenSurface surface, List<StraightSide> sides, RepeatingCell cell) {
        this.cell = cell;
        Assembly assembly = surface.assembly();
        int components = cell.field().components();
        int[] nodes = surface.boundary().nodes();
        unknowns = IntStream.range(0, nodes.length * components)
                .map(i -> assembly.unknowns().at(cell.field(), nodes[i / components], i % components))
                .toArray();
        Set<List<Integer>> near = new LinkedHashSet<>();
        for (int node : nodes) {
            double[] position = assembly.space().nodePosition(node);
            RepeatingCell.Site site = cell.siteOf(position).orElseThrow(() -> misfit(surface, position));
            for (int component = 0; component < components; component++) {
                places.put(
                        new Spot(site.shift()[0], site.shift()[1], site.index() * components + component),
                        places.size());
            }
            for (int corner = 0; corner < 4; corner++) {
                near.add(List.of(site.shift()[0] - corner % 2, site.shift()[1] - corner / 2));
            }
        }
        requireWholeCells(surface, sides);
        Tiling tiling = cell.tiling();
        for (List<Integer> at : near) {
            List<Spot> spots = IntStream.range(0, tiling.size())
                    .mapToObj(i ->
                            new Spot(at.get(0) + tiling.shift(i)[0], at.get(1) + tiling.shift(i)[1], tiling.classOf(i)))
                    .toList();
            if (isInside(at, sides)
                    && spots.stream().anyMatch(spot -> places.getOrDefault(spot, unknowns.length) < unknowns.length)) {
                ring.add(spots.stream()
                        .mapToInt(spot -> places.computeIfAbsent(spot, unused -> places.size()))
                        .toArray());
            }
        }
        Memory.require(
                80L * places.size() * places.size(),
                Text.format("The dense block of 'discrete_green' on %d unknowns", unknowns.length));
    }

    /** The model's unknowns on the boundary. */
    int[] unknowns() {
        return unknowns;
    }

    DenseMatrix stiffness(PlaneCell plane) {
        List<Spot> spots = List.copyOf(places.keySet());
        LatticeGreen green = new LatticeGreen(plane, span(spots, Spot::m), span(spots, Spot::n));
        DenseMatrix response = DenseMatrix.of(
                spots.size(),
                spots.size(),
                (i, j) -> green.at(
                        spots.get(i).m - spots.get(j).m,
                        spots.get(i).n - spots.get(j).n,
                        spots.get(i).owner,
                        spots.get(j).owner));
        DenseMatrix inside = new DenseMatrix(spots.size(), unknowns.length);
        for (int[] rows : ring) {
            for (int j = 0; j < rows.length; j++) {
                for (int i = 0; rows[j] < unknowns.length && i < rows.length; i++) {
                    inside.add(rows[i], rows[j], plane.matrix().get(i, j));
                }
            }
        }
        DenseMatrix target = response.times(inside).times(-1);
        for (int i = 0; i < unknowns.length; i++) {
            target.add(i, i, Complex.ONE);
        }
        Qr factors = Qr.of(response.block(0, 0, spots.size(), unknowns.length));
        DenseMatrix stiffness =
                Lu.ofNearlySingular(factors.r()).solve(factors.q().adjointTimes(target));
        return stiffness.plus(stiffness.transpose()).times(0.5);
    }

    /** Each side must run along the lattice's lines from corner to corner, and hold all the lattice's nodes there. */
    private void requireWholeCells(OpenSurface surface, List<StraightSide> sides) {
        for (StraightSide side : sides) {
            double[] from = cell.frame().local(side.start());
            double[] to = cell.frame().local(side.end());
            int along = Math.abs(to[0] - from[0]) > Math.abs(to[1] - from[1]) ? 0 : 1;
            long perCell = IntStream.range(0, cell.tiling().count())
                            .filter(owner -> cell.place(owner)[1 - along] < CellRectangle.SAME)
                            .count()
                    / cell.field().components();
            boolean onLattice = DoubleStream.of(from[0], from[1], to[0], to[1])
                            .allMatch(place -> Math.abs(place - Math.rint(place)) < 10 * CellRectangle.SAME)
                    && Math.abs(to[1 - along] - from[1 - along]) < 0.5;
            if (!onLattice
                    || Element.nodesOf(Face.traces(side.faces())).length
                            != perCell * Math.round(Math.abs(to[along] - from[along])) + 1) {
                throw misfit(surface, side.start());
            }
        }
    }

    /** Counts the sides that a ray from the cell's centre crosses. */
    private boolean isInside(List<Integer> at, List<StraightSide> sides) {
        return sides.stream()
                                .filter(side -> {
                                    double[] from = cell.frame().local(side.start());
                                    double[] to = cell.frame().local(side.end());
                                    return from[0] > at.get(0) + 0.5
                                            && (from[1] > at.get(1) + 0.5) != (to[1] > at.get(1) + 0.5);
                                })
                                .count()
                        % 2
                == 1;
    }

    private static int span(List<Spot> spots, ToIntFunction<Spot> index) {
        return spots.stream().mapToInt(index).max().orElseThrow()
                - spots.stream().mapToInt(index).min().orElseThrow();
    }

    private static UnsuitableException misfit(OpenSurface surface, double[] position) {
        return new UnsuitableException(
                "'discrete_green' needs a boundary along the edges of one repeating cell, but '%s' leaves them near %s. Mesh with equal rectangles there.",
                surface.boundary(), Text.point(position));
    }

    /** One unknown of the lattice: a class in the cell at (m, n). */
    private record Spot(int m, int n, int owner) {}
}
