package dev.anechoic.elements.acoustic;

import dev.anechoic.elements.internal.slit.Slits;
import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.model.FieldPoint;
import dev.anechoic.fem.model.Gauge;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.LoadCase;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.Tabulation;
import dev.anechoic.solvers.support.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/** How well a vibrating wall or structure radiates, from ∫ p v̄ and ∫ |v|² over the faces that it has in a fluid. */
public final class Radiation implements Gauge {
    private final String group;
    private final List<Face> faces;

    /** Refuses a group that does not move. */
    public Radiation(Problem problem, String group) {
        this.group = group;
        faces = FluidWalls.wetted(problem.layout().boundary(group), problem.layout());
        if (problem.cases().stream().allMatch(loadCase -> motionIn(loadCase).isEmpty())
                && faces.stream().anyMatch(face -> fieldsUnder(face, problem).isEmpty())) {
            throw InputException.of(
                    "'%s' does not move. Name a 'velocity' boundary, or the wetted faces of a structure.", group);
        }
    }

    @Override
    public String name() {
        return "radiation";
    }

    @Override
    public List<String> columns() {
        return List.of("group", "area", "mean_square_velocity", "power", "efficiency", "impedance_re", "impedance_im");
    }

    @Override
    public List<List<Object>> read(Solution solution) {
        Layout layout = solution.problem().layout();
        Complex omega = solution.omega();
        Function<IntegrationPoint, Complex> given = motionIn(solution.loadCase())
                .map(wall -> wall.inward().apply(omega))
                .orElse(null);
        Complex work = Complex.ZERO;
        double area = 0;
        double squares = 0;
        double plane = 0;
        for (Face face : faces) {
            Element trace = face.trace();
            IntegrationPoint point = new IntegrationPoint(trace, trace.rule(), omega);
            List<FieldPoint> samples = solution.at(face.cell(), trace, trace.rule());
            Fluid fluid = FluidWalls.fluidOf(layout.regionOf(face).physics());
            Complex[] moved = given == null ? structureVelocities(face, solution) : new Complex[0];
            for (int q = 0; q < samples.size(); q++) {
                double weight = point.moveTo(q).weightReal();
                Complex velocity = given == null ? moved[q] : given.apply(point);
                Complex pressure = solution.loadCase().waves().isEmpty()
                        ? samples.get(q).value(Acoustic.PRESSURE, 0)
                        : samples.get(q).scattered(Acoustic.PRESSURE);
                double square = weight * velocity.norm() * velocity.norm();
                work = work.add(pressure.multiply(velocity.conjugate()).multiply(weight));
                area += weight;
                squares += square;
                plane += square
                        * fluid.mediumAt(point.position(), omega).impedance().getReal();
            }
        }
        double copies = layout.symmetricCopies();
        return squares == 0
                ? List.of()
                : List.of(List.of(
                        group,
                        copies * area,
                        squares / (2 * area),
                        copies * work.getReal() / 2,
                        work.getReal() / plane,
                        work.getReal() / squares,
                        work.getImaginary() / squares));
    }

    private Optional<WallMotion> motionIn(LoadCase loadCase) {
        return loadCase.loads().stream()
                .flatMap(load -> load instanceof WallMotion wall && wall.group().equals(group)
                        ? Stream.of(wall)
                        : Stream.empty())
                .findFirst();
    }

    /** iω u·n at each point of a face, with n out of the fluid. */
    private static Complex[] structureVelocities(Face face, Solution solution) {
        Element trace = face.trace();
        int[] nodes = Slits.originals(solution.problem().space(), trace.nodes());
        Tabulation table = trace.basis().tabulate(trace.rule());
        IntegrationPoint point = new IntegrationPoint(trace, trace.rule(), Complex.ZERO);
        Complex[] velocities = new Complex[trace.rule().size()];
        Arrays.fill(velocities, Complex.ZERO);
        for (Field field : fieldsUnder(face, solution.problem())) {
            int[] rows = solution.problem().unknowns().of(field, nodes);
            List<Freedom> freedoms = Motion.freedomsOf(field);
            for (int q = 0; q < velocities.length; q++) {
                double[] normal = point.moveTo(q).normal();
                for (int i = 0; i < rows.length; i++) {
                    double weight = table.get(0, q, i % nodes.length)
                            * normal[freedoms.get(i / nodes.length).axis()];
                    velocities[q] =
                            velocities[q].add(solution.values().get(rows[i], 0).multiply(weight));
                }
            }
        }
        return Stream.of(velocities)
                .map(solution.omega().multiplyPlusI()::multiply)
                .toArray(Complex[]::new);
    }

    private static List<Field> fieldsUnder(Face face, Problem problem) {
        int[] nodes = Slits.originals(problem.space(), face.trace().nodes());
        return problem.unknowns().fields().stream()
                .filter(field -> Motion.freedomsOf(field).stream().anyMatch(freedom -> !freedom.isRotation())
                        && Arrays.stream(nodes)
                                .allMatch(node -> problem.unknowns().has(field, node)))
                .toList();
    }
}
