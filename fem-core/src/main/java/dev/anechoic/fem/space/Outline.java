package dev.anechoic.fem.space;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.analysis.solvers.BrentSolver;

/** A part of a reference line, triangle or square, given by the arcs that bound it. On a line it is one arc. */
record Outline(Shape shape, List<Arc> arcs) {
    private static final double ROUNDING = 1e-11;
    private static final double DIFFERENCE_STEP = 1e-5;

    /** A curved arc is searched for crossings in so many pieces. */
    private static final int PIECES = 4;

    /** What lies within the reference cell, by Sutherland and Hodgman's clipping. */
    Outline clipped() {
        List<Arc> kept = arcs;
        for (int side = 0; side < shape.sideCount(); side++) {
            double[] corner = shape.vertex(shape.side(side)[0]);
            double[] inwards = shape == Shape.LINE
                    ? Vectors.minus(shape.centre(), corner)
                    : Vectors.cross(Vectors.of(0, 0, 1), shape.alongSide(side));
            kept = kept.stream()
                    .flatMap(arc -> arc.within(point -> Vectors.dot(Vectors.minus(point, corner), inwards)).stream())
                    .toList();
            kept = shape == Shape.LINE ? kept : closed(kept);
        }
        return new Outline(shape, kept);
    }

    private static List<Arc> closed(List<Arc> pieces) {
        List<Arc> loop = new ArrayList<>();
        for (int i = 0; i < pieces.size(); i++) {
            Arc bridge = Arc.chord(pieces.get(i).end, pieces.get((i + 1) % pieces.size()).start);
            loop.add(pieces.get(i));
            if (Vectors.distance(bridge.start, bridge.end) > ROUNDING) {
                loop.add(bridge);
            }
        }
        return loop;
    }

    /** A Gauss rule with so many points each way. In the plane it is a fan from one corner, with a blade for each arc. */
    QuadratureRule rule(int count) {
        QuadratureRule gauss = Gauss.rule(Shape.LINE, count);
        List<double[]> points = new ArrayList<>();
        List<Double> weights = new ArrayList<>();
        for (Arc arc : arcs) {
            double[] apex = arcs.get(0).start;
            for (int i = 0; i < count; i++) {
                double[] rim = arc.curve.apply(gauss.point(i)[0]);
                double[] slope = arc.slope(gauss.point(i)[0]);
                double[] ray = Vectors.minus(rim, apex);
                double sweep = Vectors.cross(ray, slope)[2];
                if (shape == Shape.LINE) {
                    points.add(rim);
                    weights.add(gauss.weight(i) * slope[0]);
                }
                for (int j = 0; j < count && Math.abs(sweep) > ROUNDING * Vectors.dot(slope, slope); j++) {
                    double reach = gauss.point(j)[0];
                    points.add(Vectors.plus(apex, reach, ray));
                    weights.add(gauss.weight(i) * gauss.weight(j) * reach * sweep);
                }
            }
        }
        // The arcs may run either way round.
        double sense =
                Math.signum(weights.stream().mapToDouble(Double::doubleValue).sum());
        return new QuadratureRule(
                shape,
                points.toArray(double[][]::new),
                weights.stream().mapToDouble(weight -> sense * weight).toArray());
    }

    /** A curve on [0, 1]. */
    record Arc(double[] start, double[] end, DoubleFunction<double[]> curve, boolean straight) {
        static Arc chord(double[] start, double[] end) {
            return new Arc(start, end, s -> Vectors.plus(start, s, Vectors.minus(end, start)), true);
        }

        /** The curve, or its chord if it is straight, since that costs far less. */
        static Arc of(DoubleFunction<double[]> curve) {
            Arc chord = chord(curve.apply(0), curve.apply(1));
            boolean straight = DoubleStream.of(1 / 3.0, 2 / 3.0)
                    .allMatch(s ->
                            Math.abs(Vectors.cross(Vectors.minus(curve.apply(s), chord.start), chord.slope(s))[2])
                                    < ROUNDING);
            return straight ? chord : new Arc(chord.start, chord.end, curve, false);
        }

        double[] slope(double s) {
            return straight
                    ? Vectors.minus(end, start)
                    : Vectors.times(
                            0.5 / DIFFERENCE_STEP,
                            Vectors.minus(curve.apply(s + DIFFERENCE_STEP), curve.apply(s - DIFFERENCE_STEP)));
        }

        /** The stretches on which a depth is not negative. */
        List<Arc> within(ToDoubleFunction<double[]> depth) {
            int pieces = straight ? 1 : PIECES;
            double[] depths = IntStream.rangeClosed(0, pieces)
                    .mapToObj(i -> i == 0 ? start : i == pieces ? end : curve.apply((double) i / pieces))
                    .mapToDouble(depth)
                    .toArray();
            List<Arc> kept = new ArrayList<>();
            double from = 0;
            for (int i = 0; i < pieces; i++) {
                boolean inside = depths[i] > -ROUNDING;
                if (inside != depths[i + 1] > -ROUNDING) {
                    double crossing =
                            crossing(depth, (double) i / pieces, (i + 1.0) / pieces, depths[i], depths[i + 1]);
                    if (inside && crossing > from) {
                        kept.add(part(from, crossing));
                    }
                    from = crossing;
                }
            }
            if (depths[pieces] > -ROUNDING && from < 1) {
                kept.add(from == 0 ? this : part(from, 1));
            }
            return kept;
        }

        private double crossing(ToDoubleFunction<double[]> depth, double from, double to, double first, double last) {
            if (Math.max(first, last) < ROUNDING) {
                return first > last ? from : to;
            }
            return straight
                    ? first / (first - last)
                    : new BrentSolver(ROUNDING / 100)
                            .solve(
                                    Integer.MAX_VALUE,
                                    s -> s == from ? first : s == to ? last : depth.applyAsDouble(curve.apply(s)),
                                    from,
                                    to);
        }

        private Arc part(double from, double to) {
            return straight
                    ? chord(curve.apply(from), curve.apply(to))
                    : new Arc(curve.apply(from), curve.apply(to), s -> curve.apply(from + s * (to - from)), false);
        }
    }
}
