package dev.anechoic.elements.internal.ground;

import dev.anechoic.elements.background.Image;
import dev.anechoic.elements.background.Mirror;
import dev.anechoic.elements.solid.ElasticWave;
import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.model.Continuum;
import dev.anechoic.fem.model.EssentialCondition;
import dev.anechoic.fem.model.IncidentWave;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.model.Unknowns;
import dev.anechoic.fem.model.Wall;
import dev.anechoic.fem.model.WeakForm;
import dev.anechoic.fem.operator.Operator;
import dev.anechoic.fem.operator.Origin;
import dev.anechoic.fem.operator.Reduction;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Side;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.plugin.Plugins;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * An elastic plane wave with all that level ground makes of it: the free field. In the cells that are as the ground
 * beyond the mesh is, the unknowns hold only the scattered field. In a hill, a basin or a structure they hold all of it.
 */
public final class GroundWave implements IncidentWave {
    /** The free field meets a wall's condition if it misses it by less than this share of its size. */
    private static final double MISFIT = 1e-4;

    private final ElasticWave kind;
    private final double[] direction;
    private final Complex amplitude;
    private final Layout layout;
    private final Strata strata;
    private final double[][] frame;
    private final int[] axes;
    private final BitSet crossed = new BitSet();
    private final List<Region> regions;
    private final List<Image> images = new ArrayList<>(List.of(new Image(List.of())));
    private volatile Map.@Nullable Entry<Complex, GroundField> latest;

    private GroundWave(ElasticWave kind, double[] direction, Complex amplitude, Layout layout, Strata strata) {
        this.kind = kind;
        this.direction = direction;
        this.amplitude = amplitude;
        this.layout = layout;
        this.strata = strata;
        frame = frameOf(direction, strata.up(), layout.space().ambient());
        axes = Motion.freedomsOf(strata.field()).stream()
                .mapToInt(Freedom::axis)
                .toArray();
        layout.regions()
                .forEach(region ->
                        Arrays.stream(region.cells()).filter(strata::holds).forEach(crossed::set));
        regions = layout.regions().stream()
                .filter(region -> Arrays.stream(region.cells()).anyMatch(crossed::get))
                .toList();
        for (Mirror plane :
                layout.space().ambient().oddPlanes() == null ? List.<Mirror>of() : Mirror.atOpenings(layout)) {
            boolean upright = Math.abs(Vectors.dot(plane.normal(), strata.up())) < Strata.GRAZING;
            if (plane.reflection().isSymmetry()
                    && (upright || (strata.count() == 1 && Double.isInfinite(strata.surface())))) {
                images.addAll(images.stream()
                        .map(image -> new Image(Stream.concat(image.chain().stream(), Stream.of(plane))
                                .toList()))
                        .toList());
            }
        }
    }

    /** Lets a wave into a model, or refuses a model whose ground has no such free field. */
    public static void admit(ElasticWave kind, double[] direction, Complex amplitude, Assembly assembly) {
        Layout layout = assembly.layout();
        if (layout.openings().isEmpty()) {
            throw new InputException(
                    "A plane wave needs an open boundary. Name one under 'exterior', with {type: aml}.");
        }
        List<Wall> walls = wallsOf(layout);
        Complex omega =
                new Complex(assembly.band().highest() > 0 ? assembly.band().highest() : 1);
        GroundWave wave =
                new GroundWave(kind, direction, amplitude, layout, Strata.of(layout, walls, direction, omega));
        wave.requirePossible();
        wave.requireSymmetry(assembly.band());
        BitSet open = new BitSet();
        layout.openings()
                .forEach(opening -> Arrays.stream(opening.boundary().nodes()).forEach(open::set));
        walls.forEach(wall -> wave.requireMet(wall, open, omega, assembly));
        assembly.illuminate(wave);
        assembly.load(wave.scattering(assembly.unknowns()));
    }

    /** The direction in which a shear wave moves. */
    public static double[] polarisation(ElasticWave kind, double[] direction, Layout layout) {
        double[][] frame = frameOf(
                direction,
                Strata.of(layout, wallsOf(layout), direction, Complex.ONE).up(),
                layout.space().ambient());
        return kind == ElasticWave.SH ? frame[2] : Vectors.cross(direction, frame[2]);
    }

    /** The walls that meet the open boundary. The axis is none. */
    private static List<Wall> wallsOf(Layout layout) {
        boolean round = layout.space().ambient().axisymmetric();
        return layout.openings().stream()
                .flatMap(opening -> layout.wallsAt(opening.boundary()).stream())
                .filter(wall -> !round
                        || wall.face().trace().centre()[0]
                                > MISFIT * wall.face().trace().meanEdge())
                .toList();
    }

    @Override
    public Field field() {
        return strata.field();
    }

    @Override
    public List<Region> regions() {
        return regions;
    }

    @Override
    public boolean crosses(int cell) {
        return crossed.get(cell);
    }

    @Override
    public Optional<double[]> direction() {
        return Optional.of(direction);
    }

    @Override
    public Complex amplitude() {
        return amplitude;
    }

    @Override
    public Values at(Complex omega) {
        return freeField(omega);
    }

    private GroundField freeField(Complex omega) {
        Map.Entry<Complex, GroundField> known = latest;
        if (known == null || !known.getKey().equals(omega)) {
            Require.that("wave", omega.getReal() > 0, "needs a frequency, which this analysis has not");
            List<PartialWave> waves = new ArrayList<>(wavesOf(kind, omega, amplitude));
            Ambient ambient = layout.space().ambient();
            if (ambient.harmonic() != 0 && !ambient.summed()) {
                // A wave that rises along the axis is one harmonic if it is circularly polarised.
                waves.addAll(wavesOf(ElasticWave.SH, omega, amplitude.multiply(new Complex(0, ambient.harmonic()))));
            }
            known = Map.entry(
                    omega, new GroundField(strata, strata.at(omega, false).soils(), waves, frame, axes, images));
            latest = known;
        }
        return known.getValue();
    }

    private List<PartialWave> wavesOf(ElasticWave incident, Complex omega, Complex size) {
        LayerStack stack = strata.at(omega, incident == ElasticWave.SH);
        List<PartialWave> waves = incident == ElasticWave.RAYLEIGH
                ? RayleighMode.of(stack)
                : stack.answerTo(
                        incident, Vectors.dot(direction, frame[0]), Vectors.dot(direction, frame[1]) > -Strata.GRAZING);
        return waves.stream().map(wave -> wave.times(size)).toList();
    }

    /** The heading, the vertical and the sideways direction. A wave that comes straight up is headed along x. */
    private static double[][] frameOf(double[] direction, double[] up, Ambient ambient) {
        double[] first = Math.abs(up[0]) > Math.sqrt(0.5) ? Vectors.of(0, 1) : Vectors.of(1);
        double[] level = Vectors.plus(direction, -Vectors.dot(direction, up), up);
        double[] heading =
                Vectors.unit(Vectors.norm(level) > 1e-9 ? level : Vectors.plus(first, -Vectors.dot(first, up), up));
        // An SH wave that is headed along x moves towards +y or +z, and in a plane mesh every one does.
        double[] side =
                Vectors.cross(ambient.physicalDimension() == 3 || ambient.wavenumber() != null ? first : heading, up);
        return new double[][] {
            heading, up, Vectors.times(side[0] + side[1] + side[2] < 0 ? -1 : 1, Vectors.cross(heading, up))
        };
    }

    private void requirePossible() {
        boolean sideways = kind == ElasticWave.SH;
        if (axes.length < 3 && !layout.space().ambient().axisymmetric() && sideways != (axes.length == 1)) {
            throw InputException.of(
                            "'%s' moves %s the plane of the mesh, and '%s' does not. Use %s.",
                            kind.key(),
                            sideways ? "across" : "in",
                            Plugins.nameOf(regions.get(0).physics()),
                            sideways ? "'antiplane', or the wave 'p' or 'sv'" : "'plane_strain', or the wave 'sh'")
                    .under("wave");
        }
        double rise = Vectors.dot(direction, strata.up());
        boolean surfaced = Double.isFinite(strata.surface());
        String normal = Text.point(strata.up());
        if (kind == ElasticWave.RAYLEIGH) {
            Require.that("wave", surfaced, "can be 'rayleigh' only where a free surface meets the open boundary");
            Require.that(
                    "direction",
                    Math.abs(rise) < Strata.GRAZING,
                    "of a Rayleigh wave must lie in the surface, whose normal is " + normal);
            return;
        }
        Require.that(
                "direction",
                !surfaced || rise > -Strata.GRAZING,
                "must lead up through the ground to its surface, whose normal is " + normal);
        Require.that(
                "direction",
                Math.abs(rise) >= Strata.GRAZING || (strata.count() == 1 && (sideways || !surfaced)),
                "grazes the surface or the layers, whose reflections cancel the wave. Tilt it, or use 'wave: rayleigh'");
    }

    /** The wave must vary round an axis, or along z, as all the fields do. */
    private void requireSymmetry(Band band) {
        Ambient ambient = layout.space().ambient();
        if (ambient.axisymmetric()) {
            Require.that(
                    "wave",
                    Math.abs(strata.up()[0]) < Strata.GRAZING,
                    "needs ground whose surface and layers lie across the axis");
            Require.that(
                    "wave",
                    ambient.summed()
                            || (Math.hypot(direction[0], direction[2]) < 1e-9
                                    && (kind == ElasticWave.P
                                            ? ambient.harmonic() == 0
                                            : kind == ElasticWave.SV && Math.abs(ambient.harmonic()) == 1)),
                    "has one harmonic only if it runs along the axis: 'p' has 0, and 'sv' has 1. For any other, write axisymmetric: {harmonics: auto}");
            return;
        }
        Require.that(
                "direction",
                ambient.dimension() == 3
                        || ((ambient.dimension() == 2 || direction[1] == 0)
                                && (ambient.wavenumber() != null || Math.abs(direction[2]) < 1e-9)),
                "must lie in the space of this " + ambient.dimension() + "D model");
        for (double omega :
                ambient.wavenumber() == null ? new double[0] : new double[] {band.lowest(), band.highest()}) {
            Complex own = freeField(new Complex(omega)).wavenumber(2);
            Require.that(
                    "direction",
                    own.subtract(ambient.axialWavenumber()).norm() <= MISFIT * own.norm() + 1e-12,
                    Text.format(
                            "gives this wave the wavenumber %.6g%+.6gi along z at %s Hz, which must be the analysis's 'wavenumber'",
                            own.getReal(), own.getImaginary(), Text.number(omega / (2 * Math.PI))));
        }
    }

    /** A wall that meets the open boundary goes on for ever, so the free field must meet its condition. */
    private void requireMet(Wall wall, BitSet open, Complex omega, Assembly assembly) {
        Element trace = wall.face().trace();
        double[] at = trace.centre();
        GroundField free = freeField(omega);
        DenseMatrix motion = free.displacement(at);
        BoundaryCondition condition = wall.condition();
        double misfit;
        if (condition instanceof EssentialCondition.Periodic sides) {
            misfit = free.displacement(Vectors.plus(at, 1, sides.period()))
                    .minus(motion.times(sides.factor(layout, omega)))
                    .norm();
        } else {
            int onRim = Arrays.stream(trace.nodes())
                    .filter(open::get)
                    .boxed()
                    .min(Comparator.comparingDouble(
                            node -> Vectors.distance(layout.space().nodePosition(node), at)))
                    .orElseThrow();
            Reduction held = assembly.constraints()
                    .restrictedTo(assembly.unknowns().of(field(), new int[] {onRim}))
                    .eliminate(axes.length);
            Complex[] traction = free.traction(at, wall.face().normal());
            misfit = motion.minus(held.constrain(motion)).norm()
                    + held.reduce(DenseMatrix.of(axes.length, 1, (i, j) -> traction[i]))
                                    .norm()
                            / free.impedance(at, omega);
        }
        if (misfit > MISFIT * amplitude.norm()
                || (condition != null && !condition.terms(assembly.ambient()).isEmpty())) {
            throw InputException.of(
                    "The wave '%s' does not meet the condition of %s near %s, which reaches the open boundary and so goes on for ever. Beside the free surface, only a plane of symmetry may do so. Make that face open; into a plate, or ground on rigid rock, send a 'port_mode'.",
                    kind.key(),
                    layout.conditions().stream()
                            .filter(entry -> entry.boundary().faces().stream()
                                    .anyMatch(face ->
                                            face.side().equals(wall.face().side())))
                            .map(entry -> "'" + entry.boundary() + "'")
                            .findFirst()
                            .orElse("the free face"),
                    Text.point(at));
        }
    }

    /** The load -∫ σ(g) n·v where the crossed cells end, and the forces of the other cells of their regions on g. */
    private WallLoad scattering(Unknowns unknowns) {
        Space space = layout.space();
        List<Element> walls = crossed.stream()
                .boxed()
                .flatMap(cell -> IntStream.range(0, space.mesh().shape(cell).sideCount())
                        .mapToObj(index -> new Side(cell, index)))
                .filter(side -> !layout.isOpen(side)
                        && space.topology().across(side).stream().noneMatch(other -> crosses(other.cell())))
                .map(side -> space.face(side).trace())
                .filter(face ->
                        space.range(face.nodes(), strata.up()).getMin() < strata.surface() - 1e-9 * face.meanEdge())
                .toList();
        List<WeakForm> forms = new ArrayList<>();
        for (Region region : regions) {
            List<Element> others = space.elements(
                    Arrays.stream(region.cells()).filter(cell -> !crosses(cell)).toArray());
            if (!others.isEmpty()) {
                forms.add(new WeakForm(
                        new Origin(Origin.Kind.REGION, region.name(), Plugins.nameOf(region.physics())),
                        others.stream()
                                .map(cell -> unknowns.of(field(), cell.nodes()))
                                .toList(),
                        (block, omega) -> others.get(block),
                        false,
                        ((Continuum) region.physics()).terms(space.ambient())));
            }
        }
        Operator rest = WeakForm.operator(forms, unknowns.count(), integrand -> integrand);
        return (vector, omega) -> {
            GroundField free = freeField(omega);
            vector.integrate(
                    field(), walls, point -> free.traction(point.position(), Vectors.times(-1, point.normal())));
            if (!forms.isEmpty()) {
                vector.forces()
                        .add(
                                Complex.MINUS_ONE,
                                rest.times(
                                        omega,
                                        free.shareIn(space.ambient())
                                                .interpolated(space, unknowns, field(), elements())));
            }
        };
    }
}
