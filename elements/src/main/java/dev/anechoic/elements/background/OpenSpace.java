package dev.anechoic.elements.background;

import dev.anechoic.elements.internal.bem.SurfacePanel;
import dev.anechoic.elements.scalar.ScalarMedium;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.model.IncidentWave;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.model.Wall;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Face;
import dev.anechoic.solvers.support.InputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * One connected part of what lies beyond the mesh: all of it, or one side of a baffle. It holds one uniform medium, or
 * two with a flat interface, and is bounded by the plane walls on which its open faces end.
 */
public final class OpenSpace {
    private final Layout layout;
    private final List<Face> faces;
    private final ScalarMedium medium;
    private final List<Mirror> mirrors;
    private final @Nullable ReflectingPlane reflector;
    private final double tolerance;
    private final List<SurfacePanel> panels;

    private OpenSpace(Layout layout, List<Face> faces, String what) {
        this.layout = layout;
        this.faces = faces;
        panels = Face.traces(faces).stream().map(SurfacePanel::nearlySingular).toList();
        Boundary boundary = Boundary.of("open", faces);
        tolerance = ReflectingPlane.FLATNESS * boundary.meanEdge();
        List<Wall> walls = layout.wallsAt(boundary);
        mirrors = Mirror.of(walls, layout);
        List<ScalarMedium> media = new ArrayList<>();
        for (Region region : layout.regionsOn(boundary)) {
            if (!(region.physics() instanceof ScalarMedium scalar && scalar.isUniform())) {
                throw notUniform(what);
            }
            if (!media.contains(scalar)) {
                media.add(scalar);
            }
        }
        medium = media.get(0);
        if (media.size() > 2 || !media.get(media.size() - 1).field(ambient()).equals(field())) {
            throw notUniform(what);
        }
        List<Mirror> partial = mirrors.stream()
                .filter(mirror -> mirror.reflection() == BoundaryCondition.Reflection.PARTIAL)
                .toList();
        if (media.size() == 2) {
            reflector =
                    ReflectingPlane.between(medium, media.get(1), faces, layout).orElseThrow(() -> notUniform(what));
        } else if (partial.size() == 1) {
            List<Wall> reacting = walls.stream()
                    .filter(wall -> wall.reflection() == BoundaryCondition.Reflection.PARTIAL)
                    .toList();
            reflector = ReflectingPlane.ofWalls(partial.get(0), medium, reacting, what);
        } else {
            reflector = null;
        }
    }

    /**
     * The one space beyond the mesh, or the two sides of a baffle.
     *
     * @param what the start of a sentence about what needs them, for the refusal
     */
    public static List<OpenSpace> allOf(Layout layout, String what) {
        return layout.remember(Known.class, () -> new Known(find(layout, what))).spaces;
    }

    private static List<OpenSpace> find(Layout layout, String what) {
        List<Face> open = layout.openings().stream()
                .flatMap(opening -> opening.boundary().faces().stream())
                .toList();
        if (open.isEmpty()) {
            throw InputException.of("%s needs an open boundary. Name one under 'exterior', with {type: aml}.", what);
        }
        List<Mirror> mirrors = Mirror.atOpenings(layout);
        double tolerance = ReflectingPlane.FLATNESS * open.get(0).trace().meanEdge();
        for (Mirror one : mirrors) {
            for (Mirror other : mirrors) {
                if (one.standsBackToBack(other, tolerance)) {
                    List<Face> front = open.stream().filter(one::faces).toList();
                    List<Face> back = open.stream().filter(other::faces).toList();
                    if (!front.isEmpty() && !back.isEmpty() && front.size() + back.size() == open.size()) {
                        return List.of(new OpenSpace(layout, front, what), new OpenSpace(layout, back, what));
                    }
                }
            }
        }
        return List.of(new OpenSpace(layout, open, what));
    }

    private static InputException notUniform(String what) {
        return InputException.of(
                "%s needs one uniform fluid, or antiplane solid, along the open boundary; or two, that a baffle or a flat interface parts.",
                what);
    }

    /** Whether some spaces are one uniform medium with only images in its walls, as a {@link Background} is. */
    public static boolean arePlain(List<OpenSpace> spaces) {
        return spaces.size() == 1 && spaces.get(0).reflector == null;
    }

    public List<Face> faces() {
        return faces;
    }

    /** Roughly the greatest distance between two of its faces. */
    public double diameter() {
        List<double[]> points =
                faces.stream().map(face -> face.trace().centre()).toList();
        UnaryOperator<double[]> furthest =
                from -> Collections.max(points, Comparator.comparingDouble(point -> Vectors.distance(point, from)));
        double[] end = furthest.apply(points.get(0));
        return Vectors.distance(end, furthest.apply(end));
    }

    List<SurfacePanel> panels() {
        return panels;
    }

    public Field field() {
        return medium.field(ambient());
    }

    public ScalarMedium mediumAt(double[] point) {
        return reflector == null ? medium : reflector.mediumAt(point);
    }

    /** The medium far away along a direction. */
    public ScalarMedium mediumAlong(double[] direction) {
        return reflector == null ? medium : reflector.mediumAlong(direction);
    }

    /** A region of the mesh that has the medium of a point beyond it. */
    public Region regionLike(double[] point) {
        return Background.regionsOf(mediumAt(point), layout).get(0);
    }

    /** All its walls. */
    public List<Mirror> mirrors() {
        return mirrors;
    }

    /** Whether it reaches infinity along a direction. Symmetry planes hide nothing. */
    public boolean isVisible(double[] direction) {
        return baffles().allMatch(mirror -> Vectors.dot(mirror.normal(), direction) < 1e-9);
    }

    /** Whether a point is on its side of all its walls. */
    public boolean contains(double[] point) {
        return baffles().allMatch(mirror -> mirror.depthOf(point) <= tolerance);
    }

    /** The images in some of its walls, of which a plane of impedance makes none. */
    public List<Image> images(List<Mirror> walls, String what) {
        List<Mirror> simple = walls.stream()
                .filter(mirror -> reflector == null || !mirror.equals(reflector.plane()))
                .toList();
        if (reflector != null) {
            if (!ambient().axisymmetric()
                    && ambient().wavenumber() != null
                    && (ambient().varies() || ambient().summed())) {
                throw InputException.of(
                        "%s needs one fluid, and hard or soft walls, at the open boundary of a section whose field varies along z.",
                        what);
            }
            double[] normal = reflector.plane().normal();
            if ((ambient().axisymmetric() && Math.abs(normal[0]) > ReflectingPlane.FLATNESS)
                    || simple.stream()
                            .anyMatch(other ->
                                    Math.abs(Vectors.dot(other.normal(), normal)) > ReflectingPlane.FLATNESS)) {
                throw InputException.of(
                        "%s needs any other wall, or the axis, to be at right angles to the %s that meets the open boundary.",
                        what, reflector.isWall() ? "plane of impedance" : "interface");
            }
        }
        return Image.allIn(simple, faces, what);
    }

    /** The images that make a closed surface of its open faces. */
    List<Image> closure(String what) {
        return Image.allIn(
                mirrors.stream()
                        .map(mirror -> reflector != null && mirror.equals(reflector.plane())
                                ? new Mirror(mirror.normal(), mirror.offset(), BoundaryCondition.Reflection.EVEN)
                                : mirror)
                        .toList(),
                faces,
                what);
    }

    /** The normal of its plane of impedance or its interface, if it has one. */
    public Optional<double[]> reflectingNormal() {
        return reflector().map(own -> own.plane().normal());
    }

    /** The plane that has no simple image, if there is one. */
    Optional<ReflectingPlane> reflector() {
        return Optional.ofNullable(reflector);
    }

    /** The field that the wave exp(ik d·x) makes of itself in the empty space, with some images. */
    public IncidentWave.Values planeWave(double[] direction, List<Image> images, Complex omega) {
        return reflector == null
                ? FreeWaves.plane(direction, medium.wavenumber(new double[3], omega), images)
                : Image.sum(images, reflector.planeWave(direction, omega));
    }

    /** The same for a unit point source. */
    public IncidentWave.Values pointSource(double[] source, List<Image> images, Complex omega) {
        int dimension = ambient().physicalDimension();
        return reflector == null
                ? FreeWaves.point(source, dimension, ambient().inPlane(medium.wavenumber(source, omega)), images)
                : Image.sum(images, reflector.pointSource(source, dimension, omega));
    }

    private Ambient ambient() {
        return layout.space().ambient();
    }

    private Stream<Mirror> baffles() {
        return mirrors.stream().filter(mirror -> !mirror.reflection().isSymmetry());
    }

    private record Known(List<OpenSpace> spaces) {}
}
