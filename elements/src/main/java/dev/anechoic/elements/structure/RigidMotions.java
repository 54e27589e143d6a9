package dev.anechoic.elements.structure;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.Unknowns;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The six rigid motions of a group about a centre, on the unknowns of its nodes. About an axis, each is only its part in the
 * model's harmonic: a translation along the axis or a twist at 0, a sway or a rocking at ±1, and nothing at any other.
 */
final class RigidMotions {
    final double[] centre;
    /** The distance from there to the furthest node, or one for a point. */
    final double size;

    /** The unknowns, and the freedom of each. */
    final int[] rows;

    final List<Freedom> freedoms = new ArrayList<>();
    /** P, which projects a motion or a load, of six components, on the harmonic. */
    final DenseMatrix harmonicPart;
    /** A row for each unknown, and a column for each motion. */
    final DenseMatrix shapes;

    /** @param given the centre; by default the group's centroid, which about an axis lies on it */
    RigidMotions(Boundary group, Space space, Unknowns unknowns, double @Nullable [] given, Predicate<Freedom> wanted) {
        centre = given != null ? given : centroid(group, space.ambient());
        harmonicPart = harmonicPart(space.ambient());
        int[] nodes = group.nodes();
        double reach = Arrays.stream(nodes)
                .mapToDouble(node -> Vectors.distance(space.nodePosition(node), centre))
                .max()
                .orElse(0);
        size = reach > 0 ? reach : 1;
        DenseMatrix levers = space.interpolate(
                nodes,
                DenseMatrix.of(
                        nodes.length,
                        3,
                        (i, axis) -> new Complex(space.nodePositions()[3 * nodes[i] + axis] - centre[axis])));
        IntStream.Builder found = IntStream.builder();
        List<double[]> entries = new ArrayList<>();
        for (int i = 0; i < nodes.length; i++) {
            for (Map.Entry<Freedom, Integer> own :
                    Motion.unknownsAt(unknowns, nodes[i]).entrySet()) {
                Freedom freedom = own.getKey();
                if (wanted.test(freedom)) {
                    // u = t + Ω × lever
                    double[] entry = new double[6];
                    entry[(freedom.isRotation() ? 3 : 0) + freedom.axis()] = 1;
                    if (!freedom.isRotation()) {
                        int next = (freedom.axis() + 1) % 3;
                        int last = (freedom.axis() + 2) % 3;
                        entry[3 + next] = levers.real(i, last);
                        entry[3 + last] = -levers.real(i, next);
                    }
                    found.add(own.getValue());
                    freedoms.add(freedom);
                    entries.add(entry);
                }
            }
        }
        rows = found.build().toArray();
        shapes = DenseMatrix.of(rows.length, 6, (i, j) -> new Complex(entries.get(i)[j]))
                .times(harmonicPart);
    }

    /** The force and the moment of some nodal loads, summed round any axis. */
    DenseMatrix resultant(DenseMatrix loads) {
        return shapes.adjointTimes(loads.selectRows(rows));
    }

    private static DenseMatrix harmonicPart(Ambient ambient) {
        if (!ambient.axisymmetric()) {
            return DenseMatrix.identity(6);
        }
        int harmonic = ambient.harmonic();
        DenseMatrix part = new DenseMatrix(6, 6);
        for (int first : new int[] {0, 3}) {
            if (harmonic == 0) {
                part.set(first + 1, first + 1, Complex.ONE);
            } else if (Math.abs(harmonic) == 1) {
                part.set(first, first, 0.5, 0);
                part.set(first + 2, first + 2, 0.5, 0);
                part.set(first + 2, first, 0, 0.5 * harmonic);
                part.set(first, first + 2, 0, -0.5 * harmonic);
            }
        }
        return part;
    }

    private static double[] centroid(Boundary group, Ambient ambient) {
        double[] sum = new double[3];
        double measure = 0;
        for (Element element : group.elements()) {
            IntegrationPoint point = new IntegrationPoint(element, element.rule(), Complex.ZERO);
            for (int q = 0; q < element.rule().size(); q++) {
                double weight = point.moveTo(q).weightReal();
                sum = Vectors.plus(sum, weight, point.position());
                measure += weight;
            }
        }
        double[] centroid = measure > 0
                ? Vectors.times(1 / measure, sum)
                : group.elements().get(0).centre();
        return ambient.axisymmetric() ? Vectors.of(0, centroid[1]) : centroid;
    }
}
