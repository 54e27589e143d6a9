package dev.anechoic.elements.wave;

import dev.anechoic.elements.background.Background;
import dev.anechoic.elements.background.Image;
import dev.anechoic.elements.background.Mirror;
import dev.anechoic.elements.periodic.Bloch;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.model.IncidentWave;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.model.Source;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.List;
import java.util.Optional;
import org.hipparchus.complex.Complex;

/**
 * The wave A exp(ik d·x). A hard or soft plane that meets the open boundary goes on for ever, so its reflection is
 * part of the incident field.
 */
@Plugin(name = "plane_wave", summary = "A plane wave that comes in through the open boundary.")
public record PlaneWave(
        @Option(value = "The direction that it travels in.", required = true)
        double[] direction,

        @Option(value = "Its value at the origin.", unit = "Pa")
        Complex amplitude)
        implements Source.Plane {
    public PlaneWave {
        direction = Vectors.direction("direction", direction);
        Require.finite("amplitude", amplitude);
    }

    public PlaneWave() {
        this(new double[] {1}, Complex.ONE);
    }

    public static PlaneWave along(double... direction) {
        return new PlaneWave(direction, Complex.ONE);
    }

    public PlaneWave amplitude(double value) {
        return new PlaneWave(direction, new Complex(value));
    }

    @Override
    public void addTo(Assembly assembly) {
        Ambient ambient = assembly.ambient();
        Require.that(
                "direction",
                !ambient.axisymmetric() || Math.abs(direction[1]) > 1 - 1e-12,
                "must be along the axis, [0, 1] or [0, -1], in an axisymmetric model");
        for (int axis = ambient.dimension(); axis < 3; axis++) {
            Require.that(
                    "direction",
                    Math.abs(direction[axis]) < 1e-9,
                    "must lie in the space of this " + ambient.dimension() + "D model");
        }
        Background background = Background.of(assembly.layout(), "A plane wave");
        for (Layout.Condition entry : assembly.layout().conditions()) {
            if (entry.condition() instanceof Bloch sides) {
                for (Complex omega : List.of(
                        new Complex(assembly.band().lowest()),
                        new Complex(assembly.band().highest()))) {
                    Complex own = background
                            .wavenumber(omega)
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
        List<Mirror> reflecting =
                background.mirrors().stream().filter(this::reflects).toList();
        Require.that(
                "direction",
                reflecting.stream().noneMatch(mirror -> mirror.reflection() == BoundaryCondition.Reflection.SYMMETRIC),
                "must be parallel to the planes of symmetry");
        background.admit(
                new Wave(
                        this, background, Image.allIn(reflecting, assembly.layout(), "A plane wave that meets a wall")),
                assembly);
    }

    /** A wave that runs along a rigid wall already meets its condition. */
    private boolean reflects(Mirror mirror) {
        if (mirror.reflection() == BoundaryCondition.Reflection.PERIODIC) {
            return false;
        }
        boolean rigid = mirror.reflection() == BoundaryCondition.Reflection.EVEN
                || mirror.reflection() == BoundaryCondition.Reflection.SYMMETRIC;
        return !rigid || Math.abs(Vectors.dot(mirror.normal(), direction)) > 1e-4;
    }

    private record Wave(PlaneWave source, Background background, List<Image> images) implements IncidentWave {
        @Override
        public Field field() {
            return background.field();
        }

        @Override
        public List<Region> regions() {
            return background.regions();
        }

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
            Complex ik = background.wavenumber(omega).multiplyPlusI();
            double[][] headings =
                    images.stream().map(image -> image.turn(source.direction)).toArray(double[][]::new);
            double[][] origins =
                    images.stream().map(image -> image.move(new double[3])).toArray(double[][]::new);
            Complex[] amplitudes = images.stream()
                    .map(image -> source.amplitude.multiply(image.sign()))
                    .toArray(Complex[]::new);
            return (position, sums) -> {
                for (int i = 0; i < headings.length; i++) {
                    double path = Vectors.dot(headings[i], position) - Vectors.dot(headings[i], origins[i]);
                    double decay = ik.getReal() == 0 ? 1 : Math.exp(ik.getReal() * path);
                    double cosine = decay * Math.cos(ik.getImaginary() * path);
                    double sine = decay * Math.sin(ik.getImaginary() * path);
                    double re = amplitudes[i].getReal() * cosine - amplitudes[i].getImaginary() * sine;
                    double im = amplitudes[i].getReal() * sine + amplitudes[i].getImaginary() * cosine;
                    sums[0] += re;
                    sums[1] += im;
                    for (int axis = 0; axis < 3; axis++) {
                        sums[2 + 2 * axis] += headings[i][axis] * (ik.getReal() * re - ik.getImaginary() * im);
                        sums[3 + 2 * axis] += headings[i][axis] * (ik.getReal() * im + ik.getImaginary() * re);
                    }
                }
            };
        }
    }
}
