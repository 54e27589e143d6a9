package dev.anechoic.elements.background;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.solvers.support.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A chain of reflections in plane walls.
 *
 * @param chain the mirrors, in the order applied; empty for the original
 */
public record Image(List<Mirror> chain) {
    private static final int WEDGE_LIMIT = 37;
    private static final double FLATNESS = 1e-6;
    private static final double WEDGE_TOLERANCE = 1e-4;

    /**
     * The original and all its images in walls that meet at whole fractions of 180°.
     *
     * @param what the start of a sentence about what needs them, for the refusal
     */
    public static List<Image> allIn(List<Mirror> mirrors, Layout layout, String what) {
        requireImages(mirrors, layout, what);
        // An image is known by where it takes a point that lies on no plane.
        double[] marker = {0.5377, 1.8339, -2.2588};
        List<Image> images = new ArrayList<>(List.of(new Image(List.of())));
        for (int next = 0; next < images.size(); next++) {
            for (Mirror mirror : mirrors) {
                Image image = new Image(Stream.concat(images.get(next).chain.stream(), Stream.of(mirror))
                        .toList());
                if (images.stream()
                        .noneMatch(known -> Vectors.distance(known.turn(marker), image.turn(marker)) < 1e-2)) {
                    images.add(image);
                }
            }
        }
        return images;
    }

    public double[] move(double[] point) {
        double[] moved = point;
        for (Mirror mirror : chain) {
            moved = Vectors.plus(moved, -2 * mirror.depthOf(moved), mirror.normal());
        }
        return moved;
    }

    public double[] turn(double[] direction) {
        double[] turned = direction;
        for (Mirror mirror : chain) {
            turned = Vectors.plus(turned, -2 * Vectors.dot(mirror.normal(), turned), mirror.normal());
        }
        return turned;
    }

    /** 1, or -1 after an odd number of soft walls. */
    public double sign() {
        return chain.stream().mapToDouble(Mirror::sign).reduce(1, (a, b) -> a * b);
    }

    private static void requireImages(List<Mirror> mirrors, Layout layout, String what) {
        for (Mirror mirror : mirrors) {
            if (mirrors.stream().anyMatch(other -> standsBackToBack(mirror, other))) {
                throw InputException.of(
                        "%s needs the open boundary on one side of a baffle, but this model is open on both. Close the side that is of no interest, or drive the model from inside the mesh and read it there.",
                        what);
            }
        }
        boolean simple = mirrors.size() <= layout.space().ambient().dimension();
        for (int i = 0; simple && i < mirrors.size(); i++) {
            Mirror mirror = mirrors.get(i);
            if (mirror.reflection() == BoundaryCondition.Reflection.PARTIAL) {
                throw InputException.of(
                        "%s needs the walls that meet the open boundary to be hard or soft. Make the wall hard or soft next to the open boundary.",
                        what);
            }
            simple = isInFront(mirror, layout)
                    && (!layout.space().ambient().axisymmetric() || Math.abs(mirror.normal()[0]) < FLATNESS);
            for (Mirror other : mirrors.subList(0, i)) {
                double parts =
                        Math.PI / Math.acos(Math.max(-1, Math.min(1, -Vectors.dot(mirror.normal(), other.normal()))));
                simple &= parts > 1.5
                        && parts < WEDGE_LIMIT
                        && Math.abs(parts - Math.rint(parts)) < WEDGE_TOLERANCE
                        && (Math.round(parts) % 2 == 0 || mirror.sign() == other.sign());
            }
        }
        if (!simple) {
            throw InputException.of(
                    "%s needs an open boundary that is closed, or that ends on plane walls at right angles. This one ends on walls that form a guide, or are curved.",
                    what);
        }
    }

    /** The two faces of one wall, as against the two walls of a duct. */
    private static boolean standsBackToBack(Mirror one, Mirror other) {
        return Vectors.dot(one.normal(), other.normal()) < FLATNESS - 1
                && one.offset() + other.offset() < FLATNESS * FLATNESS;
    }

    private static boolean isInFront(Mirror mirror, Layout layout) {
        return layout.openings().stream()
                .flatMap(opening -> opening.boundary().elements().stream())
                .allMatch(face -> mirror.depthOf(face.centre()) < -FLATNESS * face.meanEdge());
    }
}
