package dev.anechoic.elements.member;

import dev.anechoic.elements.internal.member.EnergyDensity;
import dev.anechoic.elements.internal.member.MemberAxis;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.form.Coefficients;
import dev.anechoic.fem.form.Derivative;
import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Quantity;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/** A member that stretches along its axis. In 2D and 3D it is pin-jointed, and stays straight as it swings. */
@Plugin(name = "bar", summary = "A bar that stretches along its axis; in 2D and 3D, a member of a truss.")
public record Bar(
        @Option(value = "The solid.", required = true) Elastic material,

        @Option(value = "The area of the section.", unit = "m²", required = true)
        Property area,

        @Option("Finite elements, a series in frequency, or the exact solution.")
        Method method,

        @Option("The powers of ω² that the series keeps.") int terms)
        implements Delegating {
    public Bar {
        area.requirePositive("area");
        FrameAssembler.requireTerms(terms);
    }

    public Bar() {
        this(Elastic.STEEL, Property.of(1e-4), Method.ORDINARY, 4);
    }

    public static Bar of(Elastic material, double area) {
        return new Bar(material, Property.of(area), Method.ORDINARY, 4);
    }

    public Bar exact() {
        return new Bar(material, area, Method.EXACT, terms);
    }

    public Bar series(int powers) {
        return new Bar(material, area, Method.SERIES, powers);
    }

    /** Its equations. */
    final class Law extends Framework {
        Law() {
            super(Bar.this, method, terms);
        }

        @Override
        public List<Field> fields(Ambient ambient) {
            return List.of(Motion.displacement(ambient.dimension()));
        }

        @Override
        List<Freedom> own(Ambient ambient) {
            return List.of(Freedom.UX);
        }

        @Override
        List<Freedom> held(Ambient ambient) {
            return List.of();
        }

        @Override
        List<Property> properties() {
            return FrameAssembler.with(material, area);
        }

        @Override
        EnergyDensity energy(List<Freedom> own, double[] position, Complex omega) {
            return FrameAssembler.wave(1, stiffness(position, omega), mass(position, omega));
        }

        /** An ordinary bar is a Lagrange element of the model's order, like any other. */
        @Override
        public boolean takesLoads() {
            return method != Method.ORDINARY;
        }

        @Override
        public void addTo(Region region, Assembly assembly) {
            int dimension = assembly.ambient().dimension();
            for (int cell : region.cells()) {
                keepStraight(cell, assembly);
            }
            Property[] reads = properties().toArray(Property[]::new);
            List<WeakTerm> forms = new ArrayList<>();
            if (takesLoads()) {
                FrameAssembler.add(this, region, assembly);
            } else {
                forms.add(WeakTerm.of(Factor.STIFFNESS, this::addStretching, reads));
            }
            if (!takesLoads() || dimension > 1) {
                forms.add(WeakTerm.of(Factor.INERTIA, this::addInertia, reads));
            }
            assembly.add(fields(assembly.ambient()), region.elements(), forms);
        }

        @Override
        public List<Quantity> quantities(Ambient ambient) {
            if (takesLoads()) {
                return FrameAssembler.quantities(this, ambient);
            }
            Field field = fields(ambient).get(0);
            Quantity force = Quantity.of(
                    "axial_force",
                    "N",
                    point -> IntStream.range(0, field.components())
                            .mapToObj(axis -> point.derivative(field, axis, axis))
                            .reduce(Complex.ZERO, Complex::add)
                            .multiply(stiffness(point.position(), point.omega())));
            return Stream.concat(Motion.quantities(field).stream(), Stream.of(force.shown()))
                    .toList();
        }

        /** Along a line, the tangential divergence is the axial strain. */
        private void addStretching(IntegrationPoint point, Coefficients form) {
            for (int i = 0; i < form.components(); i++) {
                for (int j = 0; j < form.components(); j++) {
                    form.add(
                            i, Derivative.along(i), j, Derivative.along(j), stiffness(point.position(), point.omega()));
                }
            }
        }

        /** Where a member has the axial inertia, only that across the bar is left to add. */
        private void addInertia(IntegrationPoint point, Coefficients form) {
            double[] along = takesLoads() ? Vectors.unit(point.tangent(0)) : new double[3];
            for (int i = 0; i < form.components(); i++) {
                for (int j = 0; j < form.components(); j++) {
                    form.add(
                            i,
                            Derivative.VALUE,
                            j,
                            Derivative.VALUE,
                            mass(point.position(), point.omega()).multiply((i == j ? 1 : 0) - along[i] * along[j]));
                }
            }
        }

        private void keepStraight(int cell, Assembly assembly) {
            MemberAxis axis = MemberAxis.of(assembly.space(), cell);
            int[] nodes = axis.nodesAlong(assembly.space(), cell);
            for (int i = 1; i < nodes.length - 1; i++) {
                double share = axis.placeOf(assembly.space(), nodes[i]) / axis.length();
                for (int across = 1; across < assembly.ambient().dimension(); across++) {
                    FrameAssembler.constrain(
                            assembly,
                            fields(assembly.ambient()),
                            FrameAssembler.frameOf(axis, null).selectRows(across),
                            new TreeMap<>(Map.of(nodes[i], -1.0, nodes[0], 1 - share, nodes[nodes.length - 1], share)));
                }
            }
        }

        private Complex stiffness(double[] position, Complex omega) {
            return material.youngsModulusAt(position, omega).multiply(area.positiveAt("area", position, omega));
        }

        private Complex mass(double[] position, Complex omega) {
            return material.densityAt(position, omega).multiply(area.positiveAt("area", position, omega));
        }
    }
}
