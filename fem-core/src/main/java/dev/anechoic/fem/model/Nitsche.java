package dev.anechoic.fem.model;

import dev.anechoic.fem.form.Coefficients;
import dev.anechoic.fem.form.Derivative;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Basis;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.Overlap;
import dev.anechoic.fem.space.Side;
import dev.anechoic.fem.space.Space;
import dev.anechoic.fem.space.Tabulation;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * Nitsche's terms for a field that jumps by [u] across a tie, with the flux taken from one side:
 *
 * <pre>-∫ (C∇u)n·[v] - ∫ (C∇v)n·[u] + γ ∫ C([u]⊗n)n·[v]</pre>
 *
 * With F = ∇u / √γ and J = √γ [u]⊗n, that is c(F - J, F - J) - c(F, F), for the side's own integrand c. So the terms are
 * those of its physics, on elements whose points lie on the tie and whose functions have those gradients.
 */
final class Nitsche {
    private final Space space;
    private final Overlap overlap;
    private final boolean fromFirst;

    /** The cell that gives the flux is behind this face. */
    private final Face near;

    private final Face far;
    private final Element cell;

    Nitsche(Space space, Overlap overlap, boolean fromFirst) {
        this.space = space;
        this.overlap = overlap;
        this.fromFirst = fromFirst;
        near = fromFirst ? overlap.first() : overlap.second();
        far = fromFirst ? overlap.second() : overlap.first();
        cell = space.element(near.cell());
    }

    /** γ = (p + 1)² |∂K| / |K|, which by the inverse trace inequality keeps the form positive even if all the cell's sides are tied. */
    static double penalty(Space space, int cell) {
        Element element = space.element(cell);
        double surface = IntStream.range(0, element.shape().sideCount())
                .mapToObj(side -> space.face(new Side(cell, side)).trace().weights())
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .sum();
        return Math.pow(element.basis().order() + 1, 2)
                * surface
                / Arrays.stream(element.weights()).sum();
    }

    /** The size of the coefficients of a region's flux. */
    static double stiffness(Region region, Assembly assembly) {
        return fluxTerms(region, assembly).stream()
                .mapToDouble(term -> fluxOf(term, region, assembly).norm())
                .sum();
    }

    /** Adds the terms of the overlaps whose flux comes from one region. The far side's unknowns are those of the given field. */
    static void add(Region region, List<Nitsche> pieces, Field farField, Assembly assembly) {
        Field field = ((Continuum) region.physics()).field(assembly.ambient());
        List<WeakTerm> terms = fluxTerms(region, assembly);
        Unknowns unknowns = assembly.unknowns();
        List<int[]> both = pieces.stream()
                .map(piece -> IntStream.range(0, field.components())
                        .flatMap(c -> IntStream.concat(
                                Arrays.stream(piece.cell.nodes()).map(node -> unknowns.at(field, node, c)),
                                Arrays.stream(piece.far.trace().nodes()).map(node -> unknowns.at(farField, node, c))))
                        .toArray())
                .toList();
        assembly.add(
                both,
                (block, omega) -> pieces.get(block).element(true, terms, field, assembly.band()),
                false,
                signed(terms, 1));
        assembly.add(
                pieces.stream()
                        .map(piece -> unknowns.of(field, piece.cell.nodes()))
                        .toList(),
                (block, omega) -> pieces.get(block).element(false, terms, field, assembly.band()),
                false,
                signed(terms, -1));
    }

    /** Terms with no derivative, such as the mass, would cancel. */
    private static List<WeakTerm> fluxTerms(Region region, Assembly assembly) {
        return ((Continuum) region.physics())
                .terms(assembly.ambient()).stream()
                        .filter(term -> fluxOf(term, region, assembly).norm() > 0)
                        .toList();
    }

    private static DenseMatrix fluxOf(WeakTerm term, Region region, Assembly assembly) {
        int components =
                ((Continuum) region.physics()).field(assembly.ambient()).components();
        return term.integrand()
                .matrixAt(sample(region.elements().get(0), assembly.band()), components)
                .scaleRows(row -> row % Derivative.values().length == Derivative.VALUE.ordinal() ? 0 : 1);
    }

    private static IntegrationPoint sample(Element cell, Band band) {
        return new IntegrationPoint(
                        cell,
                        QuadratureRule.at(cell.shape(), cell.shape().centre()),
                        new Complex(band.highest() > 0 ? band.highest() : 1))
                .moveTo(0);
    }

    /** The terms times a sign. A nearly rigid modulus becomes an ordinary one, as the element's functions are projected already. */
    private static List<WeakTerm> signed(List<WeakTerm> terms, int sign) {
        return terms.stream()
                .map(term -> new WeakTerm(
                        term.factor(),
                        (point, form) -> term.integrand().at(point, new Coefficients() {
                            @Override
                            public int components() {
                                return form.components();
                            }

                            @Override
                            public void add(
                                    int row, Derivative test, int column, Derivative trial, double re, double im) {
                                form.add(row, test, column, trial, sign * re, sign * im);
                            }
                        }),
                        term.symmetric(),
                        term.varies()))
                .toList();
    }

    /** The element whose gradients are F - J, or with no jump F. */
    private Element element(boolean withJump, List<WeakTerm> terms, Field field, Band band) {
        Overlap.Points points = fromFirst ? overlap.points() : overlap.points().swapped();
        QuadratureRule inCell = QuadratureRule.at(
                cell.shape(),
                IntStream.range(0, points.areas().length)
                        .mapToObj(q -> cell.shape()
                                .fromSide(near.side().index(), points.first().point(q)))
                        .toArray(double[][]::new));
        Tabulation own = cell.basis().tabulate(inCell);
        Tabulation across = far.trace().basis().tabulate(points.second());
        @Nullable
        ProjectedGradients projected = ProjectedGradients.areNeeded(terms, field.components(), cell, sample(cell, band))
                ? new ProjectedGradients(cell)
                : null;
        IntegrationPoint point = new IntegrationPoint(cell, inCell, Complex.ZERO);
        IntegrationPoint onFace = new IntegrationPoint(near.trace(), points.first(), Complex.ZERO);
        double root = Math.sqrt(penalty(space, near.cell()));
        int size = own.size() + (withJump ? across.size() : 0);
        double[][] references = new double[inCell.size()][];
        double[] weights = new double[inCell.size()];
        IdentityHashMap<double[], double[]> table = new IdentityHashMap<>();
        for (int q = 0; q < weights.length; q++) {
            references[q] = inCell.point(q);
            weights[q] = points.areas()[q] / point.moveTo(q).weightReal();
            double[] normal = onFace.moveTo(q).normal();
            double[][] flux = projected == null ? null : projected.at(references[q], point);
            double[] row = new double[own.channelCount() * size];
            for (int channel = 0; channel < own.channelCount(); channel++) {
                // The reference derivative of a function whose gradient is √γ n.
                double rise = withJump && channel > 0 ? root * Vectors.dot(point.tangent(channel - 1), normal) : 0;
                for (int a = 0; a < size; a++) {
                    row[channel * size + a] = a < own.size()
                            ? (flux == null ? own.get(channel, q, a) : flux[channel][a]) / root
                                    - rise * own.get(0, q, a)
                            : rise * across.get(0, q, a - own.size());
                }
            }
            table.put(references[q], row);
        }
        return new Element(
                new Tabled(cell.shape(), size, cell.basis().order(), table),
                IntStream.concat(
                                Arrays.stream(cell.nodes()),
                                Arrays.stream(far.trace().nodes()))
                        .limit(size)
                        .toArray(),
                cell.mapping(),
                new QuadratureRule(cell.shape(), references, weights),
                cell.orientation(),
                cell.ambient());
    }

    /** Functions that are known only at the points of one rule. */
    private record Tabled(Shape shape, int size, int order, IdentityHashMap<double[], double[]> table)
            implements Basis {
        @Override
        public void evaluate(double[] point, double[] out) {
            double[] row = Objects.requireNonNull(table.get(point), "The point is not one of the tie's");
            System.arraycopy(row, 0, out, 0, row.length);
        }
    }
}
