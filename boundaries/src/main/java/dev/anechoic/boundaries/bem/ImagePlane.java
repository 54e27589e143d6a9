package dev.anechoic.boundaries.bem;

import dev.anechoic.elements.background.Mirror;
import dev.anechoic.elements.structure.Symmetry;
import dev.anechoic.fem.mesh.Group;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.MappedPoints;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A plane wall that goes on for ever, and is not meshed. */
public record ImagePlane(
        @Option(value = "Its normal, which points into the fluid.", required = true)
        double[] normal,

        @Option(value = "A point on it.", unit = "m") double[] point,

        @Option("What it is. Only a plane of symmetry has fluid, and the body's other half, behind it.")
        Kind type) {

    public ImagePlane {
        normal = Vectors.direction("normal", normal);
        point = Vectors.checked("point", point);
    }

    public ImagePlane() {
        this(new double[] {0, 0, 1}, new double[3], Kind.HARD);
    }

    /** A rigid ground or baffle through the origin. */
    public static ImagePlane hard(double... normal) {
        return new ImagePlane(normal, new double[3], Kind.HARD);
    }

    /** A free surface through the origin. */
    public static ImagePlane soft(double... normal) {
        return new ImagePlane(normal, new double[3], Kind.SOFT);
    }

    public static ImagePlane symmetry(double... normal) {
        return new ImagePlane(normal, new double[3], Kind.SYMMETRY);
    }

    public ImagePlane through(double... place) {
        return new ImagePlane(normal, place, type);
    }

    /** The planes that are given, and those of the layout's conditions of symmetry, each once. */
    static List<Mirror> mirrorsOf(List<ImagePlane> given, Layout layout, List<Element> wetted) {
        List<Mirror> mirrors = new ArrayList<>();
        for (ImagePlane plane :
                Stream.concat(given.stream(), ofSymmetry(layout, wetted)).toList()) {
            Mirror mirror = plane.mirror(wetted);
            if (mirrors.stream()
                    .noneMatch(known -> Vectors.dot(known.normal(), mirror.normal()) > 1 - WettedSides.IN_PLANE
                            && Math.abs(known.depthOf(plane.point))
                                    < WettedSides.IN_PLANE * wetted.get(0).meanEdge())) {
                mirrors.add(mirror);
            }
        }
        return mirrors;
    }

    private Mirror mirror(List<Element> wetted) {
        Mirror mirror = new Mirror(Vectors.times(-1, normal), -Vectors.dot(normal, point), type.reflection)
                .in(wetted.get(0).ambient());
        if (wetted.get(0).ambient().dimension() == 2 && normal[2] != 0) {
            throw new InputException("A plane's normal must lie in the xy plane of this 2D model.").under("planes");
        }
        for (Element face : wetted) {
            MappedPoints corners = face.mapping().map(QuadratureRule.atVertices(face.shape()));
            for (int i = 0; i < face.shape().vertexCount(); i++) {
                if (mirror.depthOf(corners.position(i)) > WettedSides.IN_PLANE * face.meanEdge()) {
                    throw InputException.of(
                                    "The surface reaches %s, behind the plane through %s with the normal %s. The normal points into the fluid; mesh only what is on that side.",
                                    Text.point(corners.position(i)), Text.point(point), Text.point(normal))
                            .under("planes");
                }
            }
        }
        return mirror;
    }

    /** Such a condition lies on faces in its plane, or on the edges where a surface ends at it. */
    private static Stream<ImagePlane> ofSymmetry(Layout layout, List<Element> wetted) {
        Space space = layout.space();
        double[] middle = wetted.stream()
                .map(Element::centre)
                .reduce(new double[3], (sum, centre) -> Vectors.plus(sum, 1.0 / wetted.size(), centre));
        List<ImagePlane> planes = new ArrayList<>();
        BiConsumer<double[], double[]> add = (normal, place) -> {
            ImagePlane plane = new ImagePlane(
                    Vectors.times(Vectors.dot(normal, Vectors.minus(middle, place)) < 0 ? -1 : 1, normal),
                    place,
                    Kind.SYMMETRY);
            if (planes.stream()
                    .noneMatch(known -> Vectors.dot(known.normal, plane.normal) > 1 - WettedSides.IN_PLANE)) {
                planes.add(plane);
            }
        };
        for (Layout.Condition entry : layout.conditions()) {
            if (entry.condition() instanceof Symmetry symmetry) {
                double[] given = symmetry.normal();
                if (given != null) {
                    add.accept(given, entry.boundary().elements().get(0).centre());
                    continue;
                }
                int faceDimension = space.mesh().dimension() - 1;
                Group group = space.mesh().group(entry.boundary().name(), faceDimension);
                Arrays.stream(group.dimension() == faceDimension ? group.cells() : new int[0])
                        .mapToObj(space.topology()::sidesUnder)
                        .flatMap(List::stream)
                        .map(space::face)
                        .forEach(face -> add.accept(
                                symmetry.normalOf(face, space), face.trace().centre()));
            }
        }
        return planes.stream();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ImagePlane that
                && Arrays.equals(normal, that.normal)
                && Arrays.equals(point, that.point)
                && type == that.type;
    }

    @Override
    public int hashCode() {
        return Objects.hash(Arrays.hashCode(normal), Arrays.hashCode(point), type);
    }

    /** How it mirrors the field. */
    public enum Kind {
        HARD(BoundaryCondition.Reflection.EVEN),
        SOFT(BoundaryCondition.Reflection.ODD),
        SYMMETRY(BoundaryCondition.Reflection.SYMMETRIC);

        private final BoundaryCondition.Reflection reflection;

        Kind(BoundaryCondition.Reflection reflection) {
            this.reflection = reflection;
        }
    }
}
