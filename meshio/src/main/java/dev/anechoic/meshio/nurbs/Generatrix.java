package dev.anechoic.meshio.nurbs;

import dev.anechoic.elements.nurbs.Nurbs;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.solvers.support.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A chain of lines and arcs in the plane z = 0. Each row is a point, and may add the degrees that the arc leading to it turns to the left. */
record Generatrix(List<double[]> rows) {
    private static final double[] UP = {0, 0, 1};

    static Generatrix checked(String key, List<double[]> rows) {
        Require.that(key, rows.size() >= 2, "needs at least two points");
        Generatrix profile = new Generatrix(rows);
        for (int i = 0; i < rows.size(); i++) {
            double[] row = rows.get(i);
            Require.that(
                    key,
                    (row.length == 2 || row.length == 3) && Arrays.stream(row).allMatch(Double::isFinite),
                    "takes points [along, radius] or [along, radius, degrees of arc], unlike point " + (i + 1));
            Require.that(key, row[1] >= 0, "has a negative radius at point " + (i + 1));
            Require.that(key, Math.abs(profile.turn(i)) < 360, "has an arc of a full turn at point " + (i + 1));
            Require.that(
                    key, i == 0 || Vectors.distance(profile.point(i), profile.point(i - 1)) > 0, "repeats point " + i);
        }
        return profile;
    }

    /** Whether both ends lie on the axis. */
    boolean isCapped() {
        return point(0)[1] == 0 && point(rows.size() - 1)[1] == 0;
    }

    /** The curve. Its pieces are cut into as many spans as those of a partner need, so that the two can be lofted. */
    Nurbs curve(Generatrix partner) {
        List<Nurbs> pieces = new ArrayList<>();
        for (int i = 1; i < rows.size(); i++) {
            int spans =
                    (int) Math.max(1, Math.ceil(Math.max(Math.abs(turn(i)), Math.abs(partner.turn(i))) / 90 - 1e-9));
            double[] chord = Vectors.minus(point(i), point(i - 1));
            double[] start = point(i - 1);
            for (int span = 0; span < spans; span++) {
                Nurbs piece = turn(i) == 0
                        ? Nurbs.line(start, Vectors.plus(start, 1.0 / spans, chord))
                                .elevated(2)
                        : Nurbs.arc(start, centre(i), UP, turn(i) / spans);
                pieces.add(piece);
                start = piece.controlPoint(2);
            }
        }
        return Nurbs.joined(pieces);
    }

    /** The profile moved away from what it encloses. Corners stay sharp, and ends on the axis stay on it. */
    Generatrix offset(double gap) {
        int last = rows.size() - 1;
        Nurbs curve = curve(this);
        double area = IntStream.range(1, curve.size())
                .mapToDouble(i -> (curve.controlPoint(i)[0] - curve.controlPoint(i - 1)[0])
                        * (curve.controlPoint(i)[1] + curve.controlPoint(i - 1)[1]))
                .sum();
        List<double[]> moved = new ArrayList<>();
        for (int i = 0; i <= last; i++) {
            double[] before = i > 0 ? leftNormal(i, 1) : beyondEnd(leftNormal(1, -1), i);
            double[] after = i < last ? leftNormal(i + 1, -1) : beyondEnd(before, i);
            double[] point = Vectors.plus(
                    point(i),
                    Math.copySign(gap, area) / (1 + Vectors.dot(before, after)),
                    Vectors.plus(before, 1, after));
            moved.add(new double[] {point[0], point[1], turn(i)});
        }
        return checked("gap", moved);
    }

    double[] point(int i) {
        return Vectors.of(rows.get(i)[0], rows.get(i)[1]);
    }

    private double[] beyondEnd(double[] normal, int i) {
        return point(i)[1] == 0 ? Vectors.of(normal[0], -normal[1]) : normal;
    }

    /** The normal at the start (-1) or the end (1) of the piece that leads to a point. */
    private double[] leftNormal(int i, int end) {
        double[] chord = Vectors.minus(point(i), point(i - 1));
        double heading = Math.atan2(chord[1], chord[0]) + end * Math.toRadians(turn(i)) / 2;
        return Vectors.of(-Math.sin(heading), Math.cos(heading));
    }

    private double[] centre(int i) {
        double[] chord = Vectors.minus(point(i), point(i - 1));
        return Vectors.plus(
                Vectors.plus(point(i - 1), 0.5, chord),
                0.5 / Math.tan(Math.toRadians(turn(i)) / 2),
                Vectors.cross(UP, chord));
    }

    private double turn(int i) {
        return i > 0 && rows.get(i).length > 2 ? rows.get(i)[2] : 0;
    }
}
