package dev.anechoic.elements.shell;

import dev.anechoic.elements.internal.spline.SpanBasis;
import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.FieldPoint;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Quantity;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Location;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** What probes read from a shell or a plate: its motion, its forces and moments per length in the model's axes, and its surface stress. */
final class SheetQuantities {
    private static final List<String> PAIRS = List.of("xx", "yy", "xy", "zz", "yz", "xz");

    private SheetQuantities() {}

    static List<Quantity> of(Sheet sheet, Ambient ambient) {
        List<Quantity> quantities =
                new ArrayList<>(Motion.quantities(sheet.fields(ambient).get(0)));
        for (Freedom freedom : Motion.freedomsOf(sheet.rotation())) {
            quantities.add(Quantity.of(freedom.key(), "rad", point -> rotation(sheet, point, freedom.axis())));
        }
        boolean plate = sheet.translation().components() == 1;
        for (String pair : PAIRS.subList(0, plate ? 3 : 6)) {
            int i = pair.charAt(0) - 'x';
            int j = pair.charAt(1) - 'x';
            quantities.add(Quantity.of(
                    "m" + pair, "N", point -> Resultants.at(sheet, point).inSpace(1, i, j)));
            if (!plate) {
                quantities.add(Quantity.of(
                        "n" + pair, "N/m", point -> Resultants.at(sheet, point).inSpace(0, i, j)));
            }
        }
        quantities.add(Quantity.of(
                        "von_mises",
                        "Pa",
                        point -> new Complex(Resultants.at(sheet, point).surfaceStress()))
                .shown());
        return quantities;
    }

    /** Without rotations of its own, a surface turns by Σ ∇(u · n) × n. */
    private static Complex rotation(Sheet sheet, FieldPoint point, int axis) {
        Location location = point.location().orElseThrow();
        if (SweptShell.serves(location.element().ambient())) {
            return new SweptShell(sheet, location.element().ambient()).rotation(point, Freedom.ROTATIONS.get(axis));
        }
        if (!Midsurface.isSpline(location.element())) {
            return point.value(sheet.rotation(), axis);
        }
        double[] normal = location.element().at(location.reference()).normal();
        List<Freedom> freedoms = Motion.freedomsOf(sheet.translation());
        Complex sum = Complex.ZERO;
        for (int c = 0; c < freedoms.size(); c++) {
            Complex turn = point.derivative(sheet.translation(), c, (axis + 1) % 3)
                    .multiply(normal[(axis + 2) % 3])
                    .subtract(point.derivative(sheet.translation(), c, (axis + 2) % 3)
                            .multiply(normal[(axis + 1) % 3]));
            sum = sum.add(turn.multiply(normal[freedoms.get(c).axis()]));
        }
        return sum;
    }

    /** The forces and then the moments, each as 11, 22 and 12 along the frame's axes. */
    private record Resultants(SurfaceFrame frame, DenseMatrix parts, List<DenseMatrix> stresses) {
        /** Curvature has no value at a pole itself, so points keep this far inside a span's collapsed side. */
        private static final double INSET = 1e-3;

        static Resultants at(Sheet sheet, FieldPoint point) {
            Location location = point.location().orElseThrow();
            Problem problem = point.solution().problem();
            Element element = problem.space().element(location.cell());
            if (location.element().shape() != element.shape()) {
                throw new InputException(
                        "A shell's stresses are read on its surface, not along its edges. Name a point or a group of its cells.");
            }
            if (SweptShell.serves(element.ambient())) {
                SweptShell swept = new SweptShell(sheet, element.ambient());
                return of(sheet, element, point, swept.frameAt(point), swept.strainsAt(point));
            }
            double[] reference = location.reference();
            if (element.basis() instanceof SpanBasis basis
                    && IntStream.range(0, 4).anyMatch(basis::isCollapsed)) {
                reference = Vectors.plus(
                        reference, INSET, Vectors.minus(element.shape().centre(), reference));
            }
            Kinematics.Sample sample =
                    Midsurface.of(problem.layout()).kinematics(sheet, element).strains(reference);
            int[] columns = SheetTerms.columnsOf(sheet, element).toArray();
            DenseMatrix values = point.solution()
                    .totalValues()
                    .selectRows(problem.unknowns().of(SheetTerms.fieldsOn(sheet, element), element));
            DenseMatrix strains = DenseMatrix.of(
                            6, columns.length, (row, k) -> new Complex(sample.rows()[row][columns[k]]))
                    .times(values);
            return of(sheet, element, point, sample.frame(), strains);
        }

        private static Resultants of(
                Sheet sheet, Element element, FieldPoint point, SurfaceFrame frame, DenseMatrix strains) {
            ShellSection section =
                    Midsurface.of(point.solution().problem().layout()).section(sheet, element);
            return new Resultants(
                    frame,
                    section.thinStiffness(point.position(), point.omega()).times(strains),
                    section.stresses(point.position(), point.omega(), strains));
        }

        Complex inSpace(int part, int i, int j) {
            double[][] e = frame.axes;
            DenseMatrix own = parts.block(3 * part, 0, 3, 1);
            return own.get(0, 0)
                    .multiply(e[0][i] * e[0][j])
                    .add(own.get(1, 0).multiply(e[1][i] * e[1][j]))
                    .add(own.get(2, 0).multiply(e[0][i] * e[1][j] + e[1][i] * e[0][j]));
        }

        /** The largest von Mises stress on a face of the sheet, or of a ply. */
        double surfaceStress() {
            return stresses.stream()
                    .mapToDouble(stress -> {
                        double difference =
                                stress.get(0, 0).subtract(stress.get(1, 0)).norm();
                        return Math.sqrt((difference * difference
                                        + Math.pow(stress.norm(), 2)
                                        + 5 * Math.pow(stress.get(2, 0).norm(), 2))
                                / 2);
                    })
                    .max()
                    .orElseThrow();
        }
    }
}
