package dev.anechoic.boundaries.periodic;

import dev.anechoic.boundaries.internal.lattice.CellChoice;
import dev.anechoic.boundaries.internal.lattice.CellRectangle;
import dev.anechoic.boundaries.internal.lattice.PlaneCell;
import dev.anechoic.boundaries.internal.lattice.RepeatingCell;
import dev.anechoic.boundaries.internal.lattice.StraightSide;
import dev.anechoic.boundaries.surface.OpenSurface;
import dev.anechoic.elements.scalar.ScalarMedium;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.model.Continuum;
import dev.anechoic.fem.model.UnsuitableException;
import dev.anechoic.fem.model.Validity;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Face;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** A straight side with its cell: the unknowns of each period along it, and what it meets at its ends. */
final class PeriodicSide {
    private final OpenSurface surface;
    private final StraightSide side;
    private final RepeatingCell cell;
    private final int[] classes;
    /** By period and class of the face. The period after the last holds only the end node, and -1 elsewhere. */
    private final int[][] unknowns;

    private final List<End> ends = new ArrayList<>();

    PeriodicSide(OpenSurface surface, StraightSide side, List<StraightSide> all, CellChoice choice) {
        this.surface = surface;
        this.side = side;
        cell = choice.beside(surface, side, "periodic_abc");
        choice.requireContinued(cell, side.faces(), "periodic_abc");
        classes = IntStream.range(0, cell.tiling().count())
                .filter(owner -> cell.place(owner)[0] < CellRectangle.SAME)
                .toArray();
        unknowns = new int[(int) Math.round(side.length() / period()) + 1][classes.length];
        Arrays.stream(unknowns).forEach(row -> Arrays.fill(row, -1));
        int[] nodes = Element.nodesOf(Face.traces(side.faces()));
        boolean repeats = nodes.length * components() == periods() * classes.length + components();
        for (int node : nodes) {
            double[] offset = Vectors.minus(surface.assembly().space().nodePosition(node), side.start());
            RepeatingCell.Site site =
                    cell.siteOf(Vectors.plus(cell.frame().origin(), 1, offset)).orElse(null);
            repeats &= site != null && site.shift()[1] <= periods();
            for (int component = 0; repeats && site != null && component < components(); component++) {
                unknowns[site.shift()[1]][Arrays.binarySearch(classes, site.index() * components() + component)] =
                        surface.assembly().unknowns().at(surface.field(), node, component);
            }
        }
        if (!repeats) {
            throw new UnsuitableException(
                    "'periodic_abc' needs the nodes of each side to repeat with the cell, but those of '%s' from %s to %s do not. Mesh that side in equal steps.",
                    surface.boundary(), Text.point(side.start()), Text.point(side.end()));
        }
        ends.add(end(side.start(), Vectors.times(-1, side.tangent()), all));
        ends.add(end(side.end(), side.tangent(), all));
    }

    OpenSurface surface() {
        return surface;
    }

    StraightSide side() {
        return side;
    }

    RepeatingCell cell() {
        return cell;
    }

    int components() {
        return surface.field().components();
    }

    /** The number of unknowns in a period. */
    int width() {
        return classes.length;
    }

    double period() {
        return cell.frame().lengths()[1];
    }

    int periods() {
        return unknowns.length - 1;
    }

    int unknown(int period, int index) {
        return unknowns[period][index];
    }

    /** How far into its period an unknown lies, from 0 to 1. */
    double offset(int index) {
        return cell.place(classes[index])[1];
    }

    /** The unknown of the same component that lies as far from the period's other end, or -1. */
    int mirror(int index) {
        return IntStream.range(0, width())
                .filter(other -> other % components() == index % components()
                        && Math.abs(Math.IEEEremainder(offset(other) + offset(index), 1)) < 10 * CellRectangle.SAME)
                .findFirst()
                .orElse(-1);
    }

    /** Its start (0) or its end (1). */
    End end(int which) {
        return ends.get(which);
    }

    /** The unknowns at its start (0) or its end (1). */
    int[] endUnknowns(int which) {
        return IntStream.range(0, width())
                .filter(index -> offset(index) < CellRectangle.SAME)
                .map(index -> unknowns[which * periods()][index])
                .toArray();
    }

    /** The expansion of a function of the half-plane's stiffness and the wavenumber, with a warning near a band edge. */
    StiffnessExpansion expand(Complex omega, int order, BiFunction<DenseMatrix, Double, DenseMatrix> view) {
        Assembly assembly = surface.assembly();
        PlaneCell plane = cell.at(omega, assembly.unknowns(), assembly.constraints());
        double depth = cell.frame().lengths()[0];
        double clearance = StiffnessExpansion.clearance(plane);
        double longest = omega.norm() / cell.speeds(omega.norm()).fastest();
        if (order > 0 && clearance < 0.1 * Math.min(1, longest * depth) && !cell.isUniform()) {
            assembly.warn(
                    Validity.INACCURATE,
                    "%s Hz is close to a band edge of the medium beyond '%s', where 'periodic_abc' is inaccurate. Use 'discrete_green'.",
                    Text.number(omega.getReal() / (2 * Math.PI)),
                    surface.boundary());
        }
        if (order > 0 && longest * side.length() < 1 && end(0).turn > 0) {
            assembly.warn(
                    Validity.INACCURATE,
                    "'%s' is much shorter than a wavelength at the lowest frequencies, where 'periodic_abc' is inaccurate. Use 'discrete_green' or 'aml'.",
                    surface.boundary());
        }
        double step = 0.01 * Math.min(Math.max(clearance, 1e-6) / depth, 1 / period());
        return StiffnessExpansion.of(
                wavenumber -> view.apply(StiffnessExpansion.stiffness(plane, period(), wavenumber), wavenumber),
                step,
                order);
    }

    /**
     * The end term of -½ Z'' ∂²/∂t², for a wave that leaves through the corner. At a right angle in a scalar medium, the two
     * sides together give the classical 3/4.
     *
     * @param curvature Z'' per unit length, on the components
     */
    DenseMatrix cornerTerm(int which, DenseMatrix curvature, Complex omega) {
        End end = end(which);
        double share = 0.375 * Math.sqrt(2) * Math.sin(end.turn / 2);
        Face face = side.faces().get(which * (side.faces().size() - 1));
        double[] centre = surface.assembly().space().element(face.cell()).centre();
        if (surface.mediumOf(face) instanceof ScalarMedium medium && cell.isUniform() && medium.isUniform()) {
            return DenseMatrix.identity(1)
                    .times(medium.conductance(centre, omega).multiply(share));
        }
        Continuum.Speeds speeds = surface.mediumOf(face).speeds(centre, omega.norm());
        double[] diagonal =
                Vectors.plus(Vectors.times(Math.cos(end.turn / 2), side.normal()), Math.sin(end.turn / 2), end.outward);
        DenseMatrix slowness = DenseMatrix.of(
                components(),
                components(),
                (i, j) -> new Complex((i == j ? 1 / speeds.slowest() : 0)
                        + (components() == 1
                                ? 0
                                : diagonal[i] * diagonal[j] * (1 / speeds.fastest() - 1 / speeds.slowest()))));
        return curvature.times(slowness).times(omega.multiplyMinusI().multiply(share));
    }

    private End end(double[] point, double[] outward, List<StraightSide> all) {
        double near = CellRectangle.SAME * side.length();
        for (StraightSide other : all) {
            if (!other.faces().equals(side.faces())
                    && Math.min(Vectors.distance(other.start(), point), Vectors.distance(other.end(), point)) < near) {
                double turn =
                        Math.atan2(Vectors.dot(other.normal(), outward), Vectors.dot(other.normal(), side.normal()));
                if (turn < 0.4) {
                    throw new UnsuitableException(
                            "'periodic_abc' needs a convex boundary of a few straight sides, but '%s' %s at %s.",
                            surface.boundary(), turn < 0 ? "turns inwards" : "bends gently", Text.point(point));
                }
                return new End(outward, turn, 1);
            }
        }
        if (surface.walls().stream().anyMatch(wall -> wall.reflection() == BoundaryCondition.Reflection.PERIODIC)) {
            throw new UnsuitableException(
                    "'periodic_abc' needs corners or walls at the ends of '%s', not 'bloch' sides.",
                    surface.boundary());
        }
        boolean soft = surface.walls().stream()
                .anyMatch(wall -> wall.reflection() == BoundaryCondition.Reflection.ODD
                        && Arrays.stream(wall.face().trace().nodes())
                                .anyMatch(node -> Vectors.distance(
                                                surface.assembly().space().nodePosition(node), point)
                                        < near));
        return new End(outward, 0, soft ? -1 : 1);
    }

    /**
     * What a side meets.
     *
     * @param turn the angle to the next side; zero at a wall
     * @param parity the sign of a scalar field's mirror image there
     */
    record End(double[] outward, double turn, int parity) {}
}
