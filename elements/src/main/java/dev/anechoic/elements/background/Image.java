package dev.anechoic.elements.background;

import dev.anechoic.elements.internal.bem.Isometry;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.model.IncidentWave;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Face;
import dev.anechoic.solvers.support.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A chain of reflections in plane walls.
 *
 * @param chain the mirrors, in the order applied; empty for the original
 */
public record Image(List<Mirror> chain) implements Isometry {
    private static final int WEDGE_LIMIT = 37;

    private static final double WEDGE_TOLERANCE = 1e-4;

    /**
     * The original and all its images in walls that meet at whole fractions of 180°.
     *
     * @param open the open faces, which must lie in front of the walls
     * @param what the start of a sentence about what needs them, for the refusal
     */
    public static List<Image> allIn(List<Mirror> mirrors, List<Face> open, String what) {
        requireImages(mirrors, open, what);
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

    /** The sum of a field's images. */
    static IncidentWave.Values sum(List<Image> images, IncidentWave.Values field) {
        return images.size() == 1
                ? field
                : (position, sums) -> images.forEach(image -> image.add(field, position, sums));
    }

    private void add(IncidentWave.Values field, double[] position, double[] sums) {
        double[] own = new double[sums.length];
        field.addAt(move(position), own);
        sums[0] += sign() * own[0];
        sums[1] += sign() * own[1];
        for (int axis = 0; axis < 3; axis++) {
            double[] step = new double[3];
            step[axis] = sign();
            double[] turned = turn(step);
            sums[2 + 2 * axis] += turned[0] * own[2] + turned[1] * own[4] + turned[2] * own[6];
            sums[3 + 2 * axis] += turned[0] * own[3] + turned[1] * own[5] + turned[2] * own[7];
        }
    }

    @Override
    public double[] move(double[] point) {
        double[] moved = point;
        for (Mirror mirror : chain) {
            moved = Vectors.plus(moved, -2 * mirror.depthOf(moved), mirror.normal());
        }
        return moved;
    }

    @Override
    public double[] turn(double[] direction) {
        double[] turned = direction;
        for (Mirror mirror : chain) {
            turned = Vectors.plus(turned, -2 * Vectors.dot(mirror.normal(), turned), mirror.normal());
        }
        return turned;
    }

    /** 1, or -1 after an odd number of soft walls. */
    @Override
    public double sign() {
        return chain.stream().mapToDouble(Mirror::sign).reduce(1, (a, b) -> a * b);
    }

    private static void requireImages(List<Mirror> mirrors, List<Face> open, String what) {
        Ambient ambient = open.get(0).trace().ambient();
        boolean simple = mirrors.size() <= ambient.dimension();
        for (int i = 0; simple && i < mirrors.size(); i++) {
            Mirror mirror = mirrors.get(i);
            if (mirror.reflection() == BoundaryCondition.Reflection.PARTIAL) {
                throw InputException.of(
                        "%s needs the walls that meet the open boundary to be hard or soft here. Make them so next to the open boundary.",
                        what);
            }
            simple = open.stream().allMatch(mirror::faces)
                    && (!ambient.axisymmetric() || Math.abs(mirror.normal()[0]) < Mirror.FLATNESS);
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
}
