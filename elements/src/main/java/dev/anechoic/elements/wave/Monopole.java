package dev.anechoic.elements.wave;

import dev.anechoic.elements.background.Background;
import dev.anechoic.elements.background.Entrance;
import dev.anechoic.elements.background.FreeWaves;
import dev.anechoic.elements.background.HelmholtzSurface;
import dev.anechoic.elements.background.Image;
import dev.anechoic.elements.background.OpenSpace;
import dev.anechoic.elements.scalar.ScalarMedium;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.FilmSpace;
import dev.anechoic.fem.model.FollowsWavenumber;
import dev.anechoic.fem.model.IncidentWave;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.model.Source;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Location;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Parallel;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** A point source, ∇²p + k²p = -A δ. In the mesh it is a load; beyond the mesh it is an incident wave. */
@Plugin(name = "monopole", summary = "A point source, or in 2D a line source, in the mesh or beyond it.")
public record Monopole(
        @Option(value = "Where it is.", unit = "m", required = true)
        double[] at,

        @Option(value = "A, for which the free field in 3D is A exp(ikr) / (4πr).", unit = "Pa m")
        Complex amplitude,

        @Option(
                value = "The volume that it pumps, in place of an amplitude: A = -iωρQ. In 2D, for each metre.",
                unit = "m³/s")
        @Nullable
        Property volumeFlow,

        @Option(
                value = "The sound power that it has in a free field, in place of an amplitude. In 2D, for each metre.",
                unit = "W")
        @Nullable
        Property power)
        implements Source.Point, FollowsWavenumber {
    public Monopole {
        at = Vectors.checked("at", at);
        Require.finite("amplitude", amplitude);
        Require.that(
                volumeFlow == null ? "power" : "volume_flow",
                (amplitude.subtract(1).isZero() ? 0 : 1) + (volumeFlow == null ? 0 : 1) + (power == null ? 0 : 1) <= 1,
                "is one of three ways to give its strength; keep one of 'amplitude', 'volume_flow' and 'power'");
        if (power != null) {
            power.requirePositive("power");
        }
    }

    public Monopole(double[] at, Complex amplitude) {
        this(at, amplitude, null, null);
    }

    public Monopole() {
        this(new double[3], Complex.ONE);
    }

    public static Monopole at(double... position) {
        return new Monopole(position, Complex.ONE);
    }

    public Monopole amplitude(double value) {
        return new Monopole(at, new Complex(value));
    }

    public Monopole volumeFlow(double value) {
        return new Monopole(at, Complex.ONE, Property.of(value), null);
    }

    public Monopole power(double watts) {
        return new Monopole(at, Complex.ONE, null, Property.of(watts));
    }

    public Monopole amplitude(Complex given) {
        return Options.with(this, "amplitude", given);
    }

    public Monopole volumeFlow(Property given) {
        return Options.with(this, "volume_flow", given);
    }

    public Monopole power(Property given) {
        return Options.with(this, "power", given);
    }

    /** A. The free field carries |A|²/ρc times 1/8π in 3D, 1/8k in 2D and 1/4k² on a line. */
    private Complex strength(ScalarMedium medium, Ambient ambient, Complex omega) {
        Complex density = medium.conductance(at, omega).reciprocal();
        if (power == null) {
            return volumeFlow == null
                    ? amplitude
                    : volumeFlow.at(at, omega).multiply(omega.multiplyMinusI()).multiply(density);
        }
        double k = medium.wavenumber(at, omega).norm();
        double spreading = switch (dimensionIn(ambient)) {
            case 1 -> 4 * k * k;
            case 2 -> 8 * k;
            default -> 8 * Math.PI;
        };
        return new Complex(Math.sqrt(power.positiveAt("power", at, omega).getReal()
                * spreading
                * density.multiply(medium.speed(at, omega)).norm()));
    }

    /** On a section it is a line source, unless the wavenumbers along z are summed. */
    private static int dimensionIn(Ambient ambient) {
        return ambient.summed() ? 3 : ambient.physicalDimension();
    }

    @Override
    public void addTo(Assembly assembly) {
        Layout layout = assembly.layout();
        Ambient ambient = assembly.ambient();
        Require.that(
                "at",
                !ambient.axisymmetric() || ambient.summed() || (at[0] == 0 && at[2] == 0 && !ambient.varies()),
                "must be on the axis, x = 0, in an axisymmetric model, where a monopole drives only the harmonic 0. For any other, write axisymmetric: {harmonics: auto}");
        Optional<Location> found = layout.locate(
                ambient.summed() ? ambient.inMesh(at) : at, region -> region.physics() instanceof ScalarMedium);
        if (found.isPresent()) {
            ScalarMedium medium = (ScalarMedium)
                    layout.regionOf(found.get().cell()).orElseThrow().physics();
            assembly.load((vector, omega) -> vector.addAt(
                    medium.field(ambient),
                    found.get(),
                    strength(medium, ambient, omega)
                            .multiply(medium.conductance(ambient.inMesh(at), omega))
                            .divide(ambient.summed() ? ambient.phase(at) : Complex.ONE)));
            assembly.radiate(new Direct(this, medium, layout, found.get()));
            return;
        }
        Require.that(
                "at",
                ambient.axisymmetric() || !ambient.summed(),
                "of a monopole must lie in a meshed fluid, with 'invariant: z'");
        String place = "The monopole at " + Text.point(at);
        HelmholtzSurface envelope =
                HelmholtzSurface.of(layout, place + " is in no fluid region, and one beyond the mesh");
        if (!envelope.isBeyond(at)) {
            throw InputException.of("%s is inside a body or behind a wall. Move it into the fluid.", place)
                    .under("at");
        }
        OpenSpace space = envelope.spaceAt(at);
        List<Image> images = space.images(space.mirrors(), place);
        Function<Complex, IncidentWave.Values> wave =
                omega -> space.pointSource(at, images, omega).times(strength(space.mediumAt(at), ambient, omega));
        if (OpenSpace.arePlain(envelope.spaces())) {
            Background background = Background.of(layout, place);
            background.admit(new Wave(at, space.field(), background.regions(), wave), assembly);
        } else {
            assembly.load(new Entrance(space, wave, assembly));
            assembly.illuminate(
                    new Wave(at, space.field(), List.of(), omega -> Entrance.confined(space, wave.apply(omega))));
        }
    }

    /** The free field of a source in the mesh. Its patch is made only if a point is read. */
    private static final class Direct implements IncidentWave {
        private final Monopole source;
        private final ScalarMedium medium;
        private final Layout layout;
        private final Location location;
        private final Map<Complex, BiConsumer<Location, double[]>> recent = new ConcurrentHashMap<>();
        private @Nullable SourcePatch patch;

        Direct(Monopole source, ScalarMedium medium, Layout layout, Location location) {
            this.source = source;
            this.medium = medium;
            this.layout = layout;
            this.location = location;
        }

        @Override
        public Field field() {
            return medium.field(layout.space().ambient());
        }

        @Override
        public List<Region> regions() {
            return List.of();
        }

        @Override
        public Optional<double[]> origin() {
            return Optional.of(source.at);
        }

        @Override
        public Values at(Complex omega) {
            return with(List.of(new Image(List.of())), omega);
        }

        private Values with(List<Image> images, Complex omega) {
            return FreeWaves.point(
                            source.at,
                            dimensionIn(layout.space().ambient()),
                            layout.space().ambient().inPlane(medium.wavenumber(source.at, omega)),
                            images)
                    .times(source.strength(medium, layout.space().ambient(), omega));
        }

        @Override
        public double errorLeft(int cell) {
            // A film has no volume to hold the singular part.
            return FilmSpace.isFilm(layout.space(), location.cell())
                            || layout.space().ambient().varies()
                            || layout.space().ambient().summed()
                    ? 1
                    : patch().errorLeft(cell);
        }

        @Override
        public void addUnresolved(Location point, Complex omega, double[] sums) {
            if (errorLeft(point.cell()) == 1) {
                return;
            }
            BiConsumer<Location, double[]> error = recent.get(omega);
            if (error == null) {
                error = patch().errorOf(
                                with(patch().images(), omega),
                                source.strength(medium, layout.space().ambient(), omega),
                                medium.wavenumber(source.at, omega));
                if (recent.size() > 2 * Parallel.threads()) {
                    recent.clear();
                }
                recent.put(omega, error);
            }
            error.accept(point, sums);
        }

        private synchronized SourcePatch patch() {
            if (patch == null) {
                patch = new SourcePatch(layout, location, source.at);
            }
            return patch;
        }
    }

    private record Wave(double[] source, Field field, List<Region> regions, Function<Complex, Values> values)
            implements IncidentWave {
        @Override
        public Optional<double[]> origin() {
            return Optional.of(source);
        }

        @Override
        public Values at(Complex omega) {
            return values.apply(omega);
        }
    }
}
