package dev.anechoic.fem.space;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.quadrature.QuadratureRule;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * What the assembler sees of a Lagrange cell, a spline span, a face or a cell of a grown layer.
 *
 * @param nodes the space's number of each function of the basis
 * @param rule the quadrature that suits it
 * @param orientation 1 or -1. Times the Jacobian's determinant it gives a positive volume, and times the
 *     parametrisation's own normal it gives a face's outward one.
 */
public record Element(
        Basis basis, int[] nodes, Mapping mapping, QuadratureRule rule, int orientation, Ambient ambient) {
    public Shape shape() {
        return basis.shape();
    }

    public Element withMapping(Mapping other) {
        return new Element(basis, nodes, other, rule, orientation, ambient);
    }

    public Element withRule(QuadratureRule other) {
        return new Element(basis, nodes, mapping, other, orientation, ambient);
    }

    public Element in(Ambient other) {
        return new Element(basis, nodes, mapping, rule, orientation, other);
    }

    /** The nodes of some elements, each once, rising. */
    public static int[] nodesOf(List<Element> elements) {
        BitSet used = new BitSet();
        for (Element element : elements) {
            for (int node : element.nodes()) {
                used.set(node);
            }
        }
        return used.stream().toArray();
    }

    /** The geometry at one reference point. */
    public IntegrationPoint at(double[] reference) {
        return new IntegrationPoint(this, QuadratureRule.at(shape(), reference), Complex.ZERO).moveTo(0);
    }

    /** The geometry at its reference cell's centre. */
    public IntegrationPoint middle() {
        return at(shape().centre());
    }

    /** The share of its length, area or volume that each point of its rule stands for. */
    public double[] weights() {
        IntegrationPoint point = new IntegrationPoint(this, rule, Complex.ZERO);
        return IntStream.range(0, rule.size())
                .mapToDouble(q -> point.moveTo(q).weightReal())
                .toArray();
    }

    /** The position of its reference cell's centre. */
    public double[] centre() {
        return middle().position();
    }

    /** The mean distance between the ends of its edges: its size. */
    public double meanEdge() {
        Shape shape = shape();
        MappedPoints corners = mapping.map(QuadratureRule.atVertices(shape));
        double sum = 0;
        for (int edge = 0; edge < shape.edgeCount(); edge++) {
            int[] ends = shape.edge(edge);
            sum += Vectors.distance(corners.position(ends[0]), corners.position(ends[1]));
        }
        return sum / Math.max(1, shape.edgeCount());
    }
}
