package dev.anechoic.elements.shell;

import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.form.Coefficients;
import dev.anechoic.fem.form.Derivative;
import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.form.Integrand;
import dev.anechoic.fem.form.Integrator;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.FieldPoint;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.operator.Blocks;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.Location;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/**
 * A shell whose cells are lines in the xy plane: a meridian, or the section of a long shell. It has the kinematics of
 * {@link MixedShell}, with the displacement u and the rotation vector θ, whose director moves by θ × n. Stretching and
 * shear are integrated with one point fewer than bending, so that it does not lock.
 */
final class SweptShell {
    /** The rows of the strains: three of stretching, three of bending, two of shear and one of drilling. */
    private static final int[] BLOCKS = {0, 3, 6, 8, 9};

    /** The step along a cell over which its normal is differenced. */
    private static final double STEP = 1e-4;

    private static final int CHANNELS = Derivative.values().length;
    private static final double[] ALONG_Z = {0, 0, 1};
    private static final double[][] OWN_AXES = {{1, 0, 0}, {0, 1, 0}};

    private final Sheet sheet;
    private final Ambient ambient;
    private final List<Field> fields;
    private final List<Freedom> freedoms;

    SweptShell(Sheet sheet, Ambient ambient) {
        this.sheet = sheet;
        this.ambient = ambient;
        fields = ambient.wavenumber() == null
                ? List.of(Motion.displacement(2), Motion.rotation(1))
                : List.of(sheet.translation(), sheet.rotation());
        freedoms = fields.stream()
                .flatMap(field -> Motion.freedomsOf(field).stream())
                .toList();
    }

    /** Whether the shells of a space are of this kind. */
    static boolean serves(Ambient ambient) {
        return ambient.axisymmetric() || ambient.wavenumber() != null;
    }

    Field translation() {
        return fields.get(0);
    }

    void add(Region region, Assembly assembly) {
        if (region.dimension() != 1 || ambient.dimension() != 2) {
            throw new InputException(
                    "On a meridian or a section, 'shell' needs a group of lines. Name the wall's midline, or mesh the wall as a solid.");
        }
        Require.that("theory", sheet.theory() != Theory.MEMBRANE, "cannot be membrane on a meridian or a section");
        List<Element> elements = region.elements();
        ShellSection section = new ShellSection(sheet, elements.get(0));
        Require.that(
                "layup",
                sheet.layup() == null
                        || ambient.wavenumber() != null
                        || !section.twists(
                                elements.get(0).centre(),
                                new Complex(assembly.band().highest())),
                "twists when it is stretched or bent, which 'axisymmetric: true' leaves out. Write axisymmetric: {harmonic: 0}");
        assembly.resolve("theory", section.theory().name().toLowerCase(Locale.ROOT));
        assembly.unknowns().allocate(fields.get(1), region.nodes());
        fields.forEach(field -> region.holdAxis(field, new int[] {0}, assembly));
        Blocks blocks = new Blocks(elements.stream()
                .map(element -> assembly.unknowns().of(fields, element))
                .toList());
        boolean symmetric = !ambient.varies();
        for (Factor factor : List.of(Factor.STIFFNESS, Factor.INERTIA)) {
            BiFunction<Complex, Complex, Blocks.Filler> filler = (omega, scale) -> (block, out) -> {
                Element element = elements.get(block);
                for (int points = element.basis().order();
                        points <= element.basis().order() + 1;
                        points++) {
                    Integrand integrand = integrand(
                            section,
                            element,
                            factor.equals(Factor.STIFFNESS),
                            points == element.basis().order(),
                            scale);
                    Integrator.local()
                            .integrate(
                                    element.withRule(Gauss.rule(Shape.LINE, points)), integrand, symmetric, omega, out);
                }
            };
            if (section.varies()) {
                assembly.addVarying(symmetric, blocks, omega -> filler.apply(omega, factor.at(omega)));
            } else {
                assembly.add(factor, symmetric, blocks, filler.apply(Complex.ZERO, Complex.ONE));
            }
        }
    }

    /** @param reduced whether it is the part that takes the fewer points. The spans of splines have none. */
    private Integrand integrand(
            ShellSection section, Element element, boolean stiffness, boolean reduced, Complex scale) {
        return (point, form) -> {
            SurfaceFrame frame = frameAt(point);
            double[][] rows = stiffness ? strains(element, point, frame) : motions(frame);
            List<DenseMatrix> moduli = stiffness
                    ? section.mixedStiffness(frame.position, point.omega(), element.meanEdge(), false)
                    : section.inertia(frame.position, point.omega(), OWN_AXES);
            List<DenseMatrix> blocks = stiffness ? withBendingApart(moduli) : moduli;
            for (int block = 0; block < blocks.size(); block++) {
                if (reduced == (stiffness && block % 2 == 0 && !element.basis().isSmooth())) {
                    DenseMatrix part =
                            matrixOf(rows, BLOCKS[block], blocks.get(block).rows());
                    addTo(
                            form.times(scale),
                            part.transposeTimes(blocks.get(block).times(part)));
                }
            }
        };
    }

    /** Where stretching bends a laminate, only D - B A⁻¹ B is pure bending. */
    private static List<DenseMatrix> withBendingApart(List<DenseMatrix> moduli) {
        DenseMatrix thin = moduli.get(0);
        DenseMatrix bending = thin.block(3, 3, 3, 3)
                .minus(thin.block(3, 0, 3, 3)
                        .times(Lu.of(thin.block(0, 0, 3, 3)).solve(thin.block(0, 3, 3, 3))));
        DenseMatrix stretching = thin.copy();
        stretching.setBlock(3, 3, thin.block(3, 3, 3, 3).minus(bending));
        return List.of(stretching, bending, moduli.get(1), moduli.get(2));
    }

    private static DenseMatrix matrixOf(double[][] rows, int first, int count) {
        return DenseMatrix.of(count, rows[0].length, (i, j) -> new Complex(rows[first + i][j]));
    }

    private static void addTo(Coefficients form, DenseMatrix product) {
        Derivative[] kinds = Derivative.values();
        for (int i = 0; i < product.rows(); i++) {
            for (int j = 0; j < product.columns(); j++) {
                form.add(
                        i / CHANNELS,
                        kinds[i % CHANNELS],
                        j / CHANNELS,
                        kinds[j % CHANNELS],
                        product.real(i, j),
                        product.imaginary(i, j));
            }
        }
    }

    private SurfaceFrame frameAt(IntegrationPoint point) {
        List<double[]> axes = sheet.material().axes();
        return new SurfaceFrame(
                point.position(),
                point.tangent(0),
                ALONG_Z,
                1,
                axes == null ? point.tangent(0) : Vectors.direction("axes", axes.get(0)));
    }

    /** The displacement, and that of the director along the two axes. Each row has a column for each freedom's value and derivatives. */
    private double[][] motions(SurfaceFrame frame) {
        return new double[][] {
            value(false, frame.axes[0]),
            value(false, frame.axes[1]),
            value(false, frame.normal),
            value(true, Vectors.cross(frame.normal, frame.axes[0])),
            value(true, Vectors.cross(frame.normal, frame.axes[1]))
        };
    }

    /** ε = sym ∇u; κ = sym(∇(θ × n) + ∇u·∇n); γ = θ × n + n·∇u; and θ·n less the surface's own turn. */
    private double[][] strains(Element element, IntegrationPoint point, SurfaceFrame frame) {
        double[] n = frame.normal;
        double[][] e = frame.axes;
        double hoop = ambient.axisymmetric() ? 1 / frame.position[0] : 0;
        double[] tangent = Vectors.unit(frame.tangents[0]);
        double[] turn = Vectors.times(
                0.5 / STEP / frame.area,
                Vectors.minus(
                        normalAt(element, point.reference()[0] + STEP),
                        normalAt(element, point.reference()[0] - STEP)));
        UnaryOperator<double[]> slopeOfNormal = along ->
                Vectors.plus(Vectors.times(Vectors.dot(along, tangent), turn), along[2] * hoop * n[0], ALONG_Z);
        BinaryOperator<double[]> stretch = (along, onto) -> slope(false, along, onto, hoop);
        BinaryOperator<double[]> bend = (along, onto) -> sum(
                slope(true, along, Vectors.cross(n, onto), hoop),
                value(true, Vectors.cross(slopeOfNormal.apply(along), onto)),
                slope(false, along, slopeOfNormal.apply(onto), hoop));
        return new double[][] {
            stretch.apply(e[0], e[0]),
            stretch.apply(e[1], e[1]),
            sum(stretch.apply(e[0], e[1]), stretch.apply(e[1], e[0])),
            bend.apply(e[0], e[0]),
            bend.apply(e[1], e[1]),
            sum(bend.apply(e[0], e[1]), bend.apply(e[1], e[0])),
            sum(value(true, Vectors.cross(n, e[0])), stretch.apply(e[0], n)),
            sum(value(true, Vectors.cross(n, e[1])), stretch.apply(e[1], n)),
            sum(
                    value(true, n),
                    stretch.apply(e[0], Vectors.times(-0.5, e[1])),
                    stretch.apply(e[1], Vectors.times(0.5, e[0])))
        };
    }

    private static double[] normalAt(Element element, double reference) {
        return Vectors.unit(Vectors.cross(element.at(Vectors.of(reference)).tangent(0), ALONG_Z));
    }

    /** The row of u·onto, or of θ·onto. */
    private double[] value(boolean rotation, double[] onto) {
        double[] row = new double[CHANNELS * freedoms.size()];
        for (int i = 0; i < freedoms.size(); i++) {
            row[CHANNELS * i] = freedoms.get(i).isRotation() == rotation
                    ? onto[freedoms.get(i).axis()]
                    : 0;
        }
        return row;
    }

    /** The row of its derivative along a direction. Round an axis, the directions x and z of the components turn too. */
    private double[] slope(boolean rotation, double[] along, double[] onto, double hoop) {
        double[] plain = value(rotation, onto);
        double[] row = value(rotation, Vectors.times(along[2] * hoop, Vectors.of(onto[2], 0, -onto[0])));
        for (int at = 0; at < row.length; at += CHANNELS) {
            for (int axis = 0; axis < 3; axis++) {
                row[at + 1 + axis] = plain[at] * along[axis];
            }
        }
        return row;
    }

    private static double[] sum(double[]... rows) {
        return IntStream.range(0, rows[0].length)
                .mapToDouble(j -> Stream.of(rows).mapToDouble(row -> row[j]).sum())
                .toArray();
    }

    /** A rotation about an axis; zero if the shell has none. */
    Complex rotation(FieldPoint point, Freedom freedom) {
        int component = Motion.freedomsOf(fields.get(1)).indexOf(freedom);
        return component < 0 ? Complex.ZERO : point.value(fields.get(1), component);
    }

    SurfaceFrame frameAt(FieldPoint point) {
        Location location = point.location().orElseThrow();
        return frameAt(location.element().at(location.reference()));
    }

    /** The strains of stretching and then of bending at a point. Those on the axis are read just beside it. */
    DenseMatrix strainsAt(FieldPoint point) {
        Location location = point.location().orElseThrow();
        Element element = location.element();
        boolean onAxis = ambient.axisymmetric() && point.position()[0] < STEP * element.meanEdge();
        double[] reference =
                Vectors.of(location.reference()[0] + (onAxis ? Math.copySign(STEP, 0.5 - location.reference()[0]) : 0));
        FieldPoint read = onAxis ? point.solution().at(new Location(location.cell(), element, reference)) : point;
        DenseMatrix state = DenseMatrix.of(CHANNELS * freedoms.size(), 1, (row, unused) -> {
            Freedom freedom = freedoms.get(row / CHANNELS);
            Field field = fields.get(freedom.isRotation() ? 1 : 0);
            int component = Motion.freedomsOf(field).indexOf(freedom);
            return row % CHANNELS == 0
                    ? read.value(field, component)
                    : read.derivative(field, component, row % CHANNELS - 1);
        });
        IntegrationPoint geometry = element.at(reference);
        return matrixOf(strains(element, geometry, frameAt(geometry)), 0, 6).times(state);
    }
}
