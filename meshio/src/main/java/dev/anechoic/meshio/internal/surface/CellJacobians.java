package dev.anechoic.meshio.internal.surface;

import dev.anechoic.elements.lagrange.LagrangeCell;
import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.MappedPoints;
import dev.anechoic.fem.space.NodalMapping;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The Jacobian of one curved cell at points all through it. A triangle takes the normal of its straight form as its
 * third column. Moving one shape function by a vector changes each determinant linearly.
 */
final class CellJacobians {
    /** A cell is tangled if its least determinant is under this share of its greatest. */
    private static final double LEAST_RATIO = 0.01;

    /** A cell is flat if its straight form has under this share of the volume that its edges suggest. */
    private static final double FLAT = 1e-5;

    /** Determinants are measured against the straight form's, or this share of the suggested volume. */
    private static final double THINNEST = 0.03;

    /** The lattice is drawn in by this share, as a cell may truly pinch at a corner where two edges are tangent. */
    private static final double INSET = 0.06;

    /** A triangle that strays further from its chords than this share of the longest was misplaced by its mesher. */
    private static final double WILDEST_BULGE = 0.6;

    private static final Map<CellType, QuadratureRule> SAMPLES = new ConcurrentHashMap<>();

    private final Simplex cell;
    private final QuadratureRule samples;
    /** The Jacobian at each sample, and then that of the straight form. */
    private final List<Frame> frames = new ArrayList<>();

    private final double suggested;
    private final boolean wild;

    CellJacobians(SimplexMesh mesh, Simplex cell, int leastOrder) {
        this.cell = cell;
        CurvedSimplex shape = mesh.curved(cell);
        CellType type = CellType.of(cell.shape(), Math.max(leastOrder, shape.order()));
        samples = SAMPLES.computeIfAbsent(type, CellJacobians::samplesOf);
        int[] corners = cell.corners();
        double[] origin = mesh.point(corners[0]);
        double[] third = corners.length == 3 ? mesh.flat(cell).normal() : Vectors.minus(mesh.point(corners[3]), origin);
        if (type.order() > 1) {
            LagrangeCell geometry = LagrangeCell.ofGeometry(type);
            double[] nodes = new double[3 * geometry.size()];
            for (int node = 0; node < geometry.size(); node++) {
                double[] position =
                        shape.at(CurvedSimplex.barycentric(geometry.nodes().point(node)));
                System.arraycopy(Vectors.minus(position, origin), 0, nodes, 3 * node, 3);
            }
            MappedPoints mapped = new NodalMapping(geometry.basis(), nodes).map(samples);
            for (int q = 0; q < samples.size(); q++) {
                frames.add(new Frame(
                        mapped.column(q, 1), mapped.column(q, 2), corners.length == 3 ? third : mapped.column(q, 3)));
            }
        }
        frames.add(new Frame(
                Vectors.minus(mesh.point(corners[1]), origin), Vectors.minus(mesh.point(corners[2]), origin), third));
        DoubleSummaryStatistics lengths =
                cell.edges().stream().mapToDouble(mesh::length).summaryStatistics();
        suggested = lengths.getMin() * lengths.getMax() * (corners.length == 3 ? 1 : lengths.getAverage());
        wild = corners.length == 3 && shape.height() > WILDEST_BULGE * lengths.getMax();
    }

    /** The determinant of the straight form. */
    double straight() {
        return frames.get(frames.size() - 1).determinant();
    }

    boolean isFlat() {
        return !(straight() > FLAT * suggested);
    }

    boolean isTangled() {
        DoubleSummaryStatistics range = frames.subList(0, Math.max(1, frames.size() - 1)).stream()
                .mapToDouble(Frame::determinant)
                .summaryStatistics();
        return wild || !(range.getMin() > LEAST_RATIO * range.getMax() && range.getMin() > FLAT * FLAT * suggested);
    }

    /**
     * Adds a row {q, ∂q/∂x, ∂q/∂y, ∂q/∂z} for each scaled determinant q, as a vertex's hat function moves, or an
     * edge's λa λb. The straight form's comes last, and only for a vertex.
     */
    void linearise(int[] vertices, List<double[]> rows) {
        double scale = 1 / Math.max(straight(), THINNEST * suggested);
        int a = cell.placeOf(vertices[0]);
        for (int q = 0; q < frames.size() - (vertices.length - 1); q++) {
            Frame frame = frames.get(q);
            double[] slope = frame.slope(a, cell.shape());
            if (vertices.length == 2) {
                int b = cell.placeOf(vertices[1]);
                double[] barycentric = CurvedSimplex.barycentric(samples.point(q));
                slope = Vectors.plus(
                        Vectors.times(barycentric[b], slope), barycentric[a], frame.slope(b, cell.shape()));
            }
            rows.add(new double[] {scale * frame.determinant(), scale * slope[0], scale * slope[1], scale * slope[2]});
        }
    }

    /** The points at which a space judges a cell of this type, and the lattice near its boundary. */
    private static QuadratureRule samplesOf(CellType type) {
        Shape shape = type.shape();
        QuadratureRule gauss = Gauss.rule(shape, type.order() + 1);
        Stream<double[]> lattice = Arrays.stream(type.lattice())
                .map(index -> Vectors.plus(
                        Vectors.times(INSET, shape.centre()),
                        (1 - INSET) / type.order(),
                        Vectors.of(index[0], index[1], index[2])));
        return QuadratureRule.at(
                shape,
                Stream.concat(IntStream.range(0, gauss.size()).mapToObj(gauss::point), lattice)
                        .toArray(double[][]::new));
    }

    /** The three columns of a Jacobian. */
    private record Frame(double[] first, double[] second, double[] third) {
        double determinant() {
            return Vectors.dot(first, Vectors.cross(second, third));
        }

        /** The gradient of the determinant with respect to the vector on one barycentric coordinate. */
        double[] slope(int place, Shape shape) {
            return switch (place) {
                case 1 -> Vectors.cross(second, third);
                case 2 -> Vectors.cross(third, first);
                case 3 -> Vectors.cross(first, second);
                default ->
                    shape == Shape.TRIANGLE
                            ? Vectors.cross(third, Vectors.minus(second, first))
                            : Vectors.cross(Vectors.minus(third, first), Vectors.minus(second, first));
            };
        }
    }
}
