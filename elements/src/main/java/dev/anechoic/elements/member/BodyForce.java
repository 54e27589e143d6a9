package dev.anechoic.elements.member;

import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.model.Source;
import dev.anechoic.fem.operator.Origin;
import dev.anechoic.fem.operator.Term;
import dev.anechoic.solvers.dense.LeastSquares;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/**
 * A load on the inside of a hybrid boundary element. A force f that is linear in position has the particular solution
 * -f / ρω², so Dumont and de Oliveira's nodal loads Hᵀ F⁻¹ b - t are (K₀ - K) f / ρω², with no integral over the inside.
 */
@Plugin(name = "body_force", summary = "A load on the inside of a hybrid boundary element, such as its weight.")
public record BodyForce(
        @Option(value = "The hybrid region.", required = true)
        String group,

        @Option(
                value = "Its components along x, y and z, each constant or linear in position.",
                unit = "N/m³",
                required = true)
        List<Property> value)
        implements Source {
    public BodyForce {
        value = List.copyOf(value);
        Require.that("value", value.size() <= 3, "takes at most three components");
    }

    public BodyForce() {
        this("all", List.of());
    }

    public static BodyForce on(String group, double... components) {
        return new BodyForce(
                group, Arrays.stream(components).mapToObj(Property::of).toList());
    }

    @Override
    public void addTo(Assembly assembly) {
        Region region = assembly.layout().regions().stream()
                .filter(each -> each.name().equals(group) && each.physics() instanceof Hybrid)
                .findFirst()
                .orElseThrow(() -> InputException.of(
                                "'%s' is not a 'hybrid' region. A 'traction' loads the cells of any other.", group)
                        .under("group"));
        Field field = region.physics().fields(assembly.ambient()).get(0);
        List<Property> parts = partsAlong(Motion.freedomsOf(field));
        List<double[]> points = Arrays.stream(region.nodes())
                .mapToObj(assembly.space()::nodePosition)
                .toList();
        parts.forEach(part -> requireLinear(part, points));
        Complex density = ((Hybrid) region.physics()).material().densityAt(new double[3], Complex.ZERO);
        List<Term> inertia = assembly.operator()
                .where(term -> term.origin().kind() == Origin.Kind.REGION
                        && term.origin().group().equals(group)
                        && (term.varies() || term.factor().power().orElseThrow() > 0))
                .terms();
        int[] rows = assembly.unknowns().of(field, region.nodes());
        assembly.load((vector, omega) -> {
            DenseMatrix acceleration = new DenseMatrix(vector.forces().rows(), 1);
            for (int i = 0; i < rows.length; i++) {
                acceleration.set(
                        rows[i],
                        0,
                        parts.get(i / points.size())
                                .at(points.get(i % points.size()), omega)
                                .divide(density));
            }
            for (Term term : inertia) {
                if (!term.varies() || !omega.isZero()) {
                    Complex factor = term.varies()
                            ? omega.square().negate().reciprocal()
                            : Factor.timeDerivative(term.factor().power().orElseThrow() - 2)
                                    .at(omega);
                    vector.forces().add(factor, term.matrix(omega).times(acceleration));
                }
            }
        });
    }

    /** A single number loads the only component of antiplane shear. */
    private List<Property> partsAlong(List<Freedom> freedoms) {
        if (value.size() == 1 && freedoms.size() == 1) {
            return value;
        }
        for (int axis = 0; axis < value.size(); axis++) {
            Freedom freedom = Freedom.TRANSLATIONS.get(axis);
            Require.that(
                    "value",
                    freedoms.contains(freedom) || value.get(axis).equals(Property.of(0)),
                    "acts on " + freedom.key() + ", in which the region does not move");
        }
        return freedoms.stream()
                .map(freedom -> freedom.axis() < value.size() ? value.get(freedom.axis()) : Property.of(0))
                .toList();
    }

    /** A plane must fit it at the nodes, and at points between those and the first node. */
    private static void requireLinear(Property part, List<double[]> nodes) {
        List<double[]> offsets = nodes.stream()
                .map(node -> Vectors.minus(node, nodes.get(0)))
                .flatMap(offset -> Stream.of(offset, Vectors.times(0.43, offset)))
                .toList();
        double size = offsets.stream().mapToDouble(Vectors::norm).max().orElseThrow();
        DenseMatrix plane = DenseMatrix.of(offsets.size(), 3, (i, j) -> new Complex(j == 2 ? size : offsets.get(i)[j]));
        DenseMatrix values = DenseMatrix.of(
                offsets.size(), 1, (i, j) -> part.at(Vectors.plus(nodes.get(0), 1, offsets.get(i)), Complex.ONE));
        Require.that(
                "value",
                values.minus(plane.times(LeastSquares.solve(plane, values, 1e-12)))
                                .norm()
                        <= 1e-8 * values.norm(),
                "must be constant or linear in position. For any other load, mesh the region and use a 'traction'");
    }
}
