package dev.anechoic.elements.shell;

import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.form.ElementMatrix;
import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.model.Unknowns;
import dev.anechoic.fem.operator.Blocks;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Element;
import dev.anechoic.solvers.internal.blas.RealProducts;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.plugin.Plugins;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** Adds the stiffness and the mass of one region of shell or plate. */
final class SheetTerms {
    private final Sheet sheet;
    private final List<Element> elements;
    private final Midsurface surface;
    private final ShellSection section;
    private final boolean spline;

    private SheetTerms(Sheet sheet, Region region, Layout layout) {
        this.sheet = sheet;
        elements = region.elements();
        surface = Midsurface.of(layout);
        section = surface.section(sheet, elements.get(0));
        spline = Midsurface.isSpline(elements.get(0));
    }

    static void add(Sheet sheet, Region region, Assembly assembly) {
        if (region.dimension() != 2 || assembly.ambient().axisymmetric()) {
            throw InputException.of(
                    "'%s' needs a group of surface cells in a model that is not axisymmetric. Name the midsurface, or mesh the wall as a solid.",
                    Plugins.nameOf(sheet));
        }
        SheetTerms terms = new SheetTerms(sheet, region, assembly.layout());
        terms.check();
        Require.that(
                "layup",
                sheet.translation().components() > 1
                        || sheet.layup() == null
                        || !terms.section.isCoupled(
                                region.elements().get(0).centre(),
                                new Complex(assembly.band().highest())),
                "is not symmetric about its middle, so bending stretches it, which a 'plate' cannot follow. Use 'shell', or add 'symmetric: true' if these are half the plies");
        assembly.resolve("theory", terms.section.theory().name().toLowerCase(Locale.ROOT));
        if (!terms.spline) {
            assembly.unknowns().allocate(sheet.rotation(), region.nodes());
        } else if (Midsurface.regionsOf(assembly.layout()).get(0).equals(region)) {
            Continuity.impose(assembly);
        }
        Blocks blocks = new Blocks(region.elements().stream()
                .map(element -> terms.unknownsOf(element, assembly.unknowns()))
                .toList());
        for (Factor factor : List.of(Factor.STIFFNESS, Factor.INERTIA)) {
            boolean stiffness = factor.equals(Factor.STIFFNESS);
            if (terms.section.varies()) {
                assembly.addVarying(true, blocks, omega -> terms.filler(stiffness, omega, factor.at(omega)));
            } else {
                assembly.add(factor, true, blocks, terms.filler(stiffness, Complex.ZERO, Complex.ONE));
            }
        }
    }

    /** The fields whose unknowns an element's rows act on. */
    static List<Field> fieldsOn(Sheet sheet, Element element) {
        return Midsurface.isSpline(element)
                ? List.of(sheet.translation())
                : List.of(sheet.translation(), sheet.rotation());
    }

    /** Where each of those unknowns stands in a row of the kinematics, which has all six freedoms. */
    static IntStream columnsOf(Sheet sheet, Element element) {
        int nodes = element.nodes().length;
        return fieldsOn(sheet, element).stream()
                .flatMap(field -> Motion.freedomsOf(field).stream())
                .mapToInt(freedom -> (freedom.isRotation() ? 3 : 0) + freedom.axis())
                .flatMap(slot -> IntStream.range(slot * nodes, (slot + 1) * nodes));
    }

    private void check() {
        Require.that(
                "theory",
                spline ? !section.isThick() : section.theory() != Theory.MEMBRANE,
                spline
                        ? "cannot be mindlin on splines, whose shell has no rotations"
                        : "can be membrane only on splines");
        if (spline && elements.get(0).basis().order() < 2) {
            throw new InputException("Bending needs splines of degree 2 or more. Raise the mesh's 'degree'.");
        }
        for (Element element : sheet.translation().components() == 1 ? elements : List.<Element>of()) {
            if (Math.abs(Midsurface.normalAtCentre(element)[2]) < 1 - 1e-9) {
                throw InputException.of(
                        "A plate must lie in a plane of constant z, but this one leaves it near %s. Use 'shell' instead.",
                        Text.point(element.centre()));
            }
        }
    }

    private int[] unknownsOf(Element element, Unknowns unknowns) {
        int bubbles = spline ? 0 : MixedShell.bubbleCount(element);
        int first = unknowns.extra(bubbles);
        return IntStream.concat(
                        Arrays.stream(unknowns.of(fieldsOn(sheet, element), element)),
                        IntStream.range(first, first + bubbles))
                .toArray();
    }

    private Blocks.Filler filler(boolean stiffness, Complex omega, Complex factor) {
        return (block, out) -> {
            Element element = elements.get(block);
            Kinematics kinematics = surface.kinematics(sheet, element);
            int nodal = 6 * element.nodes().length;
            int[] columns = IntStream.concat(
                            columnsOf(sheet, element),
                            IntStream.range(nodal, nodal + (spline ? 0 : MixedShell.bubbleCount(element))))
                    .toArray();
            QuadratureRule rule = Gauss.rule(element.shape(), element.basis().order() + 1);
            double size = element.meanEdge();
            boolean linearTriangle = element.nodes().length == 3;
            Products products = new Products(columns, 9 * rule.size());
            for (int q = 0; q < rule.size(); q++) {
                Kinematics.Sample sample =
                        stiffness ? kinematics.strains(rule.point(q)) : kinematics.motions(rule.point(q));
                double[] at = sample.frame().position;
                List<DenseMatrix> moduli = !stiffness
                        ? section.inertia(at, omega, sample.frame().axes)
                        : spline
                                ? List.of(section.thinStiffness(at, omega))
                                : section.mixedStiffness(at, omega, size, linearTriangle);
                products.add(sample.rows(), moduli, factor.multiply(rule.weight(q) * sample.frame().area));
            }
            products.sumInto(out);
        };
    }

    /** Collects the rows B and D B of all the points, so that Σ Bᵀ D B is one dense product. */
    private static final class Products {
        private final int[] columns;
        private final double[] plain;
        private final double[] real;
        private final double[] imaginary;
        private int depth;
        private boolean complex;

        Products(int[] columns, int mostRows) {
            this.columns = columns;
            plain = new double[columns.length * mostRows];
            real = new double[plain.length];
            imaginary = new double[plain.length];
        }

        void add(double[][] rows, List<DenseMatrix> blocks, Complex weight) {
            int first = 0;
            for (DenseMatrix block : blocks) {
                for (int i = 0; i < block.rows(); i++, depth++) {
                    int at = depth * columns.length;
                    for (int k = 0; k < columns.length; k++) {
                        plain[at + k] = rows[first + i][columns[k]];
                    }
                    for (int j = 0; j < block.columns(); j++) {
                        Complex modulus = block.get(i, j).multiply(weight);
                        complex |= modulus.getImaginary() != 0;
                        for (int k = 0; !modulus.isZero() && k < columns.length; k++) {
                            real[at + k] += modulus.getReal() * rows[first + j][columns[k]];
                            imaginary[at + k] += modulus.getImaginary() * rows[first + j][columns[k]];
                        }
                    }
                }
                first += block.rows();
            }
        }

        void sumInto(ElementMatrix out) {
            RealProducts.multiplyTransposed(columns.length, columns.length, depth, plain, real, out.real());
            if (complex) {
                RealProducts.multiplyTransposed(
                        columns.length, columns.length, depth, plain, imaginary, out.imaginary());
            }
        }
    }
}
