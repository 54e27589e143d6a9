package dev.anechoic.tests.meshes;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Two to four boxes, cylinders, cones, spheres and tori, each turned and moved at random, and joined or cut in turn. */
record RandomBody(List<Primitive> primitives) {
    /** Every primitive lies within this distance of the origin along each axis. */
    private static final double REACH = 1.8;

    static RandomBody of(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Primitive> primitives = new ArrayList<>();
        for (int i = 0, count = random.nextInt(2, 5); i < count; i++) {
            boolean cut = i > 0 && random.nextInt(5) < 2;
            // A tool is smaller than the first primitive, so something is always left.
            double size = i == 0 ? random.nextDouble(0.7, 0.9) : random.nextDouble(0.3, cut ? 0.5 : 0.8);
            primitives.add(new Primitive(
                    Kind.values()[random.nextInt(Kind.values().length)],
                    size,
                    size * random.nextDouble(0.2, 0.8),
                    Vectors.unit(random.doubles(3, -1, 1).toArray()),
                    random.nextDouble(0.2, 3),
                    random.doubles(3, -0.5, 0.5).toArray(),
                    cut));
        }
        return new RandomBody(primitives);
    }

    String script() {
        StringBuilder script = new StringBuilder("SetFactory(\"OpenCASCADE\");\n");
        for (Primitive each : primitives) {
            script.append("v = newv; " + each.kind.command(each.a, each.b) + ";\n")
                    .append(Text.format(
                            "Rotate {{%s, %s, %s}, {0, 0, 0}, %s} {Volume{v};}\nTranslate {%s, %s, %s} {Volume{v};}\n",
                            each.axis[0],
                            each.axis[1],
                            each.axis[2],
                            each.angle,
                            each.shift[0],
                            each.shift[1],
                            each.shift[2]))
                    .append(
                            each.equals(primitives.get(0))
                                    ? "body() = {v};\n"
                                    : "body() = Boolean" + (each.cut ? "Difference" : "Union")
                                            + " {Volume{body()}; Delete;} {Volume{v}; Delete;};\n");
        }
        return script.toString();
    }

    /** The volume, by counting the points of an even sequence that lie inside (Roberts's R₃). */
    double volume() {
        int count = 400_000;
        double[] steps = {0.8191725133961645, 0.6710436067037893, 0.5497004779019703};
        long inside = IntStream.range(0, count)
                .mapToObj(n -> Arrays.stream(steps)
                        .map(step -> REACH * (2 * (n * step % 1) - 1))
                        .toArray())
                .filter(this::holds)
                .count();
        return Math.pow(2 * REACH, 3) * inside / count;
    }

    /** The volume of the closed hollows: the empty cubes of a grid that no path of empty cubes joins to its corner. */
    double hollows() {
        int n = 100;
        double side = 2 * REACH / n;
        BitSet empty = new BitSet();
        for (int i = 0; i < n * n * n; i++) {
            double[] centre = IntStream.of(i % n, i / n % n, i / n / n)
                    .mapToDouble(k -> (k + 0.5) * side - REACH)
                    .toArray();
            empty.set(i, !holds(centre));
        }
        Deque<Integer> front = new ArrayDeque<>(List.of(0));
        while (!front.isEmpty()) {
            int cube = front.pop();
            if (cube >= 0 && empty.get(cube)) {
                empty.clear(cube);
                IntStream.of(1, -1, n, -n, n * n, -n * n).forEach(step -> front.add(cube + step));
            }
        }
        return empty.cardinality() * Math.pow(side, 3);
    }

    private boolean holds(double[] point) {
        boolean inside = false;
        for (Primitive each : primitives) {
            inside = each.holds(point) ? !each.cut : inside;
        }
        return inside;
    }

    /** A shape with half a length a along z and a radius b; a torus has the two radii. */
    enum Kind {
        BOX,
        CYLINDER,
        CONE,
        SPHERE,
        TORUS;

        String command(double a, double b) {
            return switch (this) {
                case BOX -> Text.format("Box(v) = {%s, %s, %s, %s, %s, %s}", -b, -a / 2, -a, 2 * b, a, 2 * a);
                case CYLINDER -> Text.format("Cylinder(v) = {0, 0, %s, 0, 0, %s, %s}", -a, 2 * a, b);
                case CONE -> Text.format("Cone(v) = {0, 0, %s, 0, 0, %s, %s, 0}", -a, 2 * a, b);
                case SPHERE -> Text.format("Sphere(v) = {0, 0, 0, %s}", a);
                case TORUS -> Text.format("Torus(v) = {0, 0, 0, %s, %s}", a, b / 2);
            };
        }

        boolean holds(double a, double b, double[] x) {
            double radius = Math.hypot(x[0], x[1]);
            return switch (this) {
                case BOX -> Math.abs(x[0]) < b && Math.abs(x[1]) < a / 2 && Math.abs(x[2]) < a;
                case CYLINDER -> radius < b && Math.abs(x[2]) < a;
                case CONE -> x[2] > -a && radius < b * (a - x[2]) / (2 * a);
                case SPHERE -> Vectors.norm(x) < a;
                case TORUS -> Math.hypot(radius - a, x[2]) < b / 2;
            };
        }
    }

    /** One shape, turned about an axis and then moved. */
    record Primitive(Kind kind, double a, double b, double[] axis, double angle, double[] shift, boolean cut) {
        /** Turns the point back by Rodrigues's formula. */
        boolean holds(double[] point) {
            double[] x = Vectors.minus(point, shift);
            double[] back = Vectors.plus(Vectors.times(Math.cos(angle), x), -Math.sin(angle), Vectors.cross(axis, x));
            return kind.holds(a, b, Vectors.plus(back, (1 - Math.cos(angle)) * Vectors.dot(axis, x), axis));
        }
    }
}
