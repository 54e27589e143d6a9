package dev.anechoic.elements.wave;

import dev.anechoic.elements.background.Background;
import dev.anechoic.elements.background.Entrance;
import dev.anechoic.elements.background.Image;
import dev.anechoic.elements.background.Mirror;
import dev.anechoic.elements.background.OpenSpace;
import dev.anechoic.elements.internal.ground.GroundWave;
import dev.anechoic.elements.periodic.Bloch;
import dev.anechoic.elements.scalar.ScalarMedium;
import dev.anechoic.elements.solid.ElasticWave;
import dev.anechoic.elements.solid.Elasticity;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.model.FollowsWavenumber;
import dev.anechoic.fem.model.IncidentWave;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.model.Source;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The wave A exp(ik d·x). A plane wall or interface that meets the open boundary goes on for ever, so what it reflects
 * and transmits is part of the incident field.
 */
@Plugin(name = "plane_wave", summary = "A plane wave that comes in through the open boundary.")
public record PlaneWave(
        @Option(value = "The direction that it travels in.", required = true)
        double[] direction,

        @Option(value = "Its value at the origin: a pressure, or in a solid a displacement.", unit = "Pa or m")
        Complex amplitude,

        @Option("In a solid, its kind: p, sv, sh or rayleigh.") @Nullable
        ElasticWave wave)
        implements Source.Plane, FollowsWavenumber {
    /** A wave within this angle of a wall, in radians, runs along it. */
    private static final double GRAZING = 1e-4;

    /** The share of its wavenumber by which it may miss that of a section. */
    private static final double TRACE = 1e-4;

    public PlaneWave {
        direction = Vectors.direction("direction", direction);
        Require.finite("amplitude", amplitude);
    }

    public PlaneWave(double[] direction, Complex amplitude) {
        this(direction, amplitude, null);
    }

    public PlaneWave() {
        this(new double[] {1}, Complex.ONE);
    }

    public static PlaneWave along(double... direction) {
        return new PlaneWave(direction, Complex.ONE);
    }

    public PlaneWave amplitude(double value) {
        return new PlaneWave(direction, new Complex(value), wave);
    }

    public PlaneWave wave(ElasticWave kind) {
        return new PlaneWave(direction, amplitude, kind);
    }

    public PlaneWave amplitude(Complex given) {
        return Options.with(this, "amplitude", given);
    }

    @Override
    public List<double[]> headings(Layout layout) {
        return (wave == ElasticWave.SV || wave == ElasticWave.SH)
                ? List.of(direction, GroundWave.polarisation(wave, direction, layout))
                : directions();
    }

    @Override
    public void addTo(Assembly assembly) {
        Ambient ambient = assembly.ambient();
        if (wave != null) {
            GroundWave.admit(wave, direction, amplitude, assembly);
            return;
        }
        requireSymmetry(ambient);
        Require.that(
                "wave",
                assembly.layout().openings().stream()
                                .flatMap(opening -> assembly.layout().regionsOn(opening.boundary()).stream())
                                .noneMatch(region -> region.physics() instanceof Elasticity
                                        && !(region.physics() instanceof ScalarMedium))
                        || assembly.unknowns().fields().stream().anyMatch(Field::isPressure),
                "must be given in a solid: p, sv, sh or rayleigh");
        List<OpenSpace> spaces = OpenSpace.allOf(assembly.layout(), "A plane wave");
        requireTrace(spaces.get(0), assembly);
        for (Layout.Condition entry : assembly.layout().conditions()) {
            if (entry.condition() instanceof Bloch sides) {
                for (Complex omega : List.of(
                        new Complex(assembly.band().lowest()),
                        new Complex(assembly.band().highest()))) {
                    Complex own = spaces.get(0)
                            .mediumAlong(Vectors.times(-1, direction))
                            .wavenumber(new double[3], omega)
                            .multiplyPlusI()
                            .multiply(Vectors.dot(direction, sides.period()))
                            .exp();
                    Require.that(
                            "direction",
                            own.subtract(sides.factor(assembly.layout(), omega)).norm() < 1e-6,
                            "must be the 'direction' of the 'bloch' sides too, in a fluid without loss");
                }
            }
        }
        if (OpenSpace.arePlain(spaces)) {
            Background background = Background.of(assembly.layout(), "A plane wave");
            background.admit(new Wave(this, background.field(), background.regions(), in(spaces.get(0))), assembly);
            return;
        }
        List<Function<Complex, IncidentWave.Values>> parts = new ArrayList<>();
        for (OpenSpace space : spaces) {
            if (space.mirrors().stream().noneMatch(this::comesFromBehind)) {
                if (space.reflectingNormal()
                        .filter(normal -> Math.abs(Vectors.dot(normal, direction)) < GRAZING)
                        .isPresent()) {
                    assembly.log()
                            .warn(
                                    "The plane wave along %s grazes a plane of impedance or an interface, whose reflection cancels it. Tilt it towards the plane.",
                                    Text.point(direction));
                }
                Function<Complex, IncidentWave.Values> known = in(space);
                assembly.load(new Entrance(space, known, assembly));
                parts.add(omega -> Entrance.confined(space, known.apply(omega)));
            }
        }
        Require.that(
                "direction",
                !parts.isEmpty(),
                "must lead towards the wall on which the open boundary ends, and not come from behind it");
        assembly.illuminate(new Wave(
                this,
                spaces.get(0).field(),
                List.of(),
                omega -> IncidentWave.Values.sum(
                        parts.stream().map(part -> part.apply(omega)).toList())));
    }

    private void requireSymmetry(Ambient ambient) {
        Require.that(
                "direction",
                !ambient.axisymmetric()
                        || ambient.summed()
                        || (Math.abs(direction[1]) > 1 - 1e-12 && !ambient.varies()),
                "must be along the axis, [0, 1] or [0, -1], in an axisymmetric model, where a plane wave drives only the harmonic 0. For any other, write axisymmetric: {harmonics: auto}");
        for (int axis = ambient.dimension(); axis < (ambient.wavenumber() == null ? 3 : 2); axis++) {
            Require.that(
                    "direction",
                    Math.abs(direction[axis]) < 1e-9,
                    "must lie in the space of this " + ambient.dimension() + "D model");
        }
    }

    /** On a section, the wave must vary along z as all the fields do. */
    private void requireTrace(OpenSpace space, Assembly assembly) {
        Ambient ambient = assembly.ambient();
        if (ambient.axisymmetric() || ambient.wavenumber() == null) {
            return;
        }
        for (double omega :
                new double[] {assembly.band().lowest(), assembly.band().highest()}) {
            Complex k = space.mediumAlong(Vectors.times(-1, direction)).wavenumber(new double[3], new Complex(omega));
            Require.that(
                    "direction",
                    k.multiply(direction[2]).subtract(ambient.axialWavenumber()).norm() < TRACE * k.norm(),
                    Text.format(
                            "gives this plane wave the wavenumber %.6g along z at %s Hz, which must be the analysis's 'wavenumber'",
                            k.getReal() * direction[2], Text.number(omega / (2 * Math.PI))));
        }
    }

    /** The wave with all its reflections in a space. */
    private Function<Complex, IncidentWave.Values> in(OpenSpace space) {
        List<Mirror> reflecting =
                space.mirrors().stream().filter(this::reflects).toList();
        long planes = reflecting.stream()
                .filter(mirror -> mirror.reflection().isSymmetry())
                .count();
        Require.that(
                "direction",
                planes == 0 || space.faces().get(0).trace().ambient().oddPlanes() != null,
                "must be parallel to the planes of symmetry, in any analysis but 'harmonic'");
        // The part of a wave that is even or odd about a plane is half of it, and half of its image.
        List<Image> images = space.images(reflecting, "A plane wave that meets a wall");
        return omega -> space.planeWave(direction, images, omega).times(amplitude.divide(1 << planes));
    }

    private boolean comesFromBehind(Mirror mirror) {
        return mirror.reflection() != BoundaryCondition.Reflection.PERIODIC
                && !mirror.reflection().isSymmetry()
                && Vectors.dot(mirror.normal(), direction) < -GRAZING;
    }

    /** A wave that runs along a rigid wall already meets its condition. */
    private boolean reflects(Mirror mirror) {
        if (mirror.reflection() == BoundaryCondition.Reflection.PERIODIC) {
            return false;
        }
        boolean rigid = mirror.reflection() == BoundaryCondition.Reflection.EVEN
                || mirror.reflection() == BoundaryCondition.Reflection.SYMMETRIC;
        return !rigid || Math.abs(Vectors.dot(mirror.normal(), direction)) > GRAZING;
    }

    private record Wave(PlaneWave source, Field field, List<Region> regions, Function<Complex, Values> values)
            implements IncidentWave {

        @Override
        public Optional<double[]> direction() {
            return Optional.of(source.direction);
        }

        @Override
        public Complex amplitude() {
            return source.amplitude;
        }

        @Override
        public Values at(Complex omega) {
            return values.apply(omega);
        }
    }
}
