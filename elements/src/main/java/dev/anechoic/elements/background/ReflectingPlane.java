package dev.anechoic.elements.background;

import dev.anechoic.elements.scalar.ScalarMedium;
import dev.anechoic.fem.form.Integrator;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.model.IncidentWave;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Wall;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * A plane that goes on for ever and has no simple image: a locally reacting wall, or the interface of two media. It
 * reflects a plane wave by R = (aκ - b) / (aκ + b), where κ is the normal wavenumber. A wall with a ∂u/∂n + Y u = 0
 * has b = iY, and another medium has its own aκ.
 */
final class ReflectingPlane {
    /** The angle in radians, and the share of a cell, by which faces of one plane may differ. */
    static final double FLATNESS = 1e-4;

    private static final double[] ANYWHERE = new double[3];

    private final Mirror plane;
    private final ScalarMedium front;
    private final @Nullable ScalarMedium back;
    private final UnaryOperator<Complex> admittance;

    private ReflectingPlane(
            Mirror plane, ScalarMedium front, @Nullable ScalarMedium back, UnaryOperator<Complex> admittance) {
        this.plane = plane;
        this.front = front;
        this.back = back;
        this.admittance = admittance;
    }

    /** The plane of some walls at the rim of the open boundary, which must all react alike. */
    static ReflectingPlane ofWalls(Mirror plane, ScalarMedium medium, List<Wall> walls, String what) {
        UnaryOperator<Complex> admittance = omega -> {
            Complex first = admittanceOf(walls.get(0), omega, what);
            for (Wall wall : walls) {
                if (admittanceOf(wall, omega, what).subtract(first).norm() > FLATNESS * first.norm()) {
                    throw notUniform(wall, what);
                }
            }
            return first;
        };
        return new ReflectingPlane(plane, medium, null, admittance);
    }

    /** The flat interface of two media, where it meets some open faces. Empty if it does not, or is not flat. */
    static Optional<ReflectingPlane> between(ScalarMedium front, ScalarMedium back, List<Face> open, Layout layout) {
        Mesh mesh = layout.space().mesh();
        BitSet rim = new BitSet();
        open.forEach(face -> Arrays.stream(face.side().vertices(mesh)).forEach(rim::set));
        List<Element> shared = layout.surfaceOf(Background.regionsOf(front, layout)).stream()
                .filter(face -> Arrays.stream(face.side().vertices(mesh)).anyMatch(rim::get)
                        && layout.regionsAcross(face.side()).stream()
                                .anyMatch(region -> region.physics().equals(back)))
                .map(Face::trace)
                .toList();
        if (shared.isEmpty() || mesh.dimension() == 1) {
            return Optional.empty();
        }
        IntegrationPoint first = shared.get(0).middle();
        Mirror plane = new Mirror(
                first.normal(), Vectors.dot(first.normal(), first.position()), BoundaryCondition.Reflection.PARTIAL);
        boolean flat =
                shared.stream().allMatch(face -> Math.abs(plane.depthOf(face.centre())) < FLATNESS * face.meanEdge());
        boolean parts = open.stream()
                .allMatch(face -> plane.depthOf(face.trace().centre()) < 0
                        == layout.regionOf(face).physics().equals(front));
        return flat && parts
                ? Optional.of(new ReflectingPlane(plane, front, back, omega -> Complex.ZERO))
                : Optional.empty();
    }

    /** Y, from the wall's own terms, which for a locally reacting wall are Y ∫ u v. */
    private static Complex admittanceOf(Wall wall, Complex omega, String what) {
        Element face = wall.face().trace();
        List<WeakTerm> terms = Objects.requireNonNull(wall.condition()).terms(face.ambient());
        DenseMatrix own = Integrator.matrix(face, 1, WeakTerm.sum(terms, omega), omega);
        DenseMatrix mass = Integrator.matrix(face, 1, (point, form) -> form.addMass(Complex.ONE), omega);
        Complex ratio = own.get(0, 0).divide(mass.get(0, 0));
        if (terms.isEmpty() || own.minus(mass.times(ratio)).norm() > FLATNESS * own.norm()) {
            throw notUniform(wall, what);
        }
        return ratio;
    }

    private static InputException notUniform(Wall wall, String what) {
        return InputException.of(
                "%s needs the plane that meets the open boundary to be hard, soft or of one impedance all round, and near %s it is not.",
                what, Text.point(wall.face().trace().centre()));
    }

    Mirror plane() {
        return plane;
    }

    boolean isWall() {
        return back == null;
    }

    ScalarMedium mediumAt(double[] point) {
        return back != null && plane.depthOf(point) > 0 ? back : front;
    }

    ScalarMedium mediumAlong(double[] direction) {
        return back != null && Vectors.dot(plane.normal(), direction) > 0 ? back : front;
    }

    /** The whole field of the wave exp(ik d·x): with its reflection, and with what goes through. */
    IncidentWave.Values planeWave(double[] direction, Complex omega) {
        double cosine = Vectors.dot(plane.normal(), direction);
        View view = view(cosine < 0, omega);
        double[] along = Vectors.plus(direction, -cosine, plane.normal());
        Complex tangential = view.k.multiply(Vectors.norm(along));
        Complex normal = view.k.multiply(Math.abs(cosine));
        Complex through = view.beyond(tangential);
        Complex reflection = view.reflection(normal, through);
        Complex phase = view.k.multiplyPlusI().multiply(cosine * plane.offset()).exp();
        IncidentWave.Values arriving = view.wave(phase, along, normal);
        IncidentWave.Values reflected = view.wave(phase.multiply(reflection), along, normal.negate());
        IncidentWave.Values transmitted = view.wave(phase.multiply(reflection.add(1)), along, through);
        return (position, sums) -> {
            if (isWall() || view.plane.depthOf(position) <= 0) {
                arriving.addAt(position, sums);
                reflected.addAt(position, sums);
            } else {
                transmitted.addAt(position, sums);
            }
        };
    }

    /** The whole field of a unit point source. */
    IncidentWave.Values pointSource(double[] source, int dimension, Complex omega) {
        if (omega.isZero()) {
            throw new InputException(
                    "The field beyond the mesh, over a plane of impedance or an interface, needs a frequency above zero.");
        }
        return new HalfSpaceGreen(view(plane.depthOf(source) > 0, omega), source, dimension);
    }

    double greatestWavenumber(Complex omega) {
        return view(false, omega).greatestWavenumber();
    }

    private View view(boolean fromBehind, Complex omega) {
        if (back == null) {
            return new View(
                    plane,
                    front.wavenumber(ANYWHERE, omega),
                    null,
                    admittance.apply(omega).multiplyPlusI().divide(front.conductance(ANYWHERE, omega)));
        }
        ScalarMedium near = fromBehind ? back : front;
        ScalarMedium far = fromBehind ? front : back;
        return new View(
                fromBehind ? new Mirror(Vectors.times(-1, plane.normal()), -plane.offset(), plane.reflection()) : plane,
                near.wavenumber(ANYWHERE, omega),
                far.wavenumber(ANYWHERE, omega),
                far.conductance(ANYWHERE, omega).divide(near.conductance(ANYWHERE, omega)));
    }

    /**
     * The plane at one frequency, as a wave on one side sees it.
     *
     * @param plane its normal points away from that side
     * @param other the wavenumber beyond it; absent for a wall
     * @param contrast b / a for a wall, and else the ratio of the two a
     */
    record View(Mirror plane, Complex k, @Nullable Complex other, Complex contrast) {
        /** √(k² - ξ²), with its cut running straight up from ξ = k. */
        static Complex normalPart(Complex k, Complex tangential) {
            Complex root = k.subtract(tangential).sqrt();
            return (root.getReal() + root.getImaginary() < 0 ? root.negate() : root)
                    .multiply(k.add(tangential).sqrt());
        }

        /** The normal wavenumber beyond the plane. */
        Complex beyond(Complex tangential) {
            return other == null ? Complex.ZERO : normalPart(other, tangential);
        }

        Complex reflection(Complex normal, Complex beyond) {
            if (other != null && other.equals(k)) {
                return Complex.ONE.subtract(contrast).divide(contrast.add(1));
            }
            Complex load = other == null ? contrast : contrast.multiply(beyond);
            return normal.subtract(load).divide(normal.add(load));
        }

        /** The greatest wavenumber along the plane that any wave has, a wall's surface wave included. */
        double greatestWavenumber() {
            if (other != null) {
                return Math.max(k.norm(), other.norm());
            }
            double bound = k.square().subtract(contrast.square()).sqrt().getReal();
            return Math.max(k.norm(), contrast.getImaginary() < 0 ? bound : 0);
        }

        double leastWavenumber() {
            return other == null ? k.norm() : Math.min(k.norm(), other.norm());
        }

        /** A exp(i (k t·x + κ depth)). */
        private IncidentWave.Values wave(Complex amplitude, double[] along, Complex normal) {
            Complex[] rates = new Complex[3];
            Arrays.setAll(
                    rates,
                    axis -> k.multiply(along[axis])
                            .add(normal.multiply(plane.normal()[axis]))
                            .multiplyPlusI());
            return (position, sums) -> {
                Complex value = k.multiply(Vectors.dot(along, position))
                        .add(normal.multiply(plane.depthOf(position)))
                        .multiplyPlusI()
                        .exp()
                        .multiply(amplitude);
                for (int channel = 0; channel < 4; channel++) {
                    Complex part = channel == 0 ? value : value.multiply(rates[channel - 1]);
                    sums[2 * channel] += part.getReal();
                    sums[2 * channel + 1] += part.getImaginary();
                }
            };
        }
    }
}
