package dev.anechoic.boundaries.port;

import dev.anechoic.boundaries.internal.guide.GuideEnd;
import dev.anechoic.elements.lagrange.LagrangeCell;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Basis;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.ExtrudedBasis;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.MappedPoints;
import dev.anechoic.fem.space.Mapping;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The element as cells. With every second sign flipped, its basis gives the matrices of linear cells of the complex
 * lengths -2 / s₀ and -2 / s₁ in turn, integrated at their midpoints and clamped at the far end. So any medium's own weak
 * form serves, in any direction.
 */
final class EquivalentCells {
    private static final Basis LINEAR = LagrangeCell.ofField(Shape.LINE, 1).basis();
    private static final QuadratureRule MIDPOINT = Gauss.rule(Shape.LINE, 1);

    private EquivalentCells() {}

    static void attach(GuideEnd guide, PoleSelection tuning) {
        Assembly assembly = guide.surface().assembly();
        int size = guide.unknowns().length;
        List<int[]> layers = new ArrayList<>(List.of(guide.unknowns()));
        int[] rising = Arrays.stream(guide.unknowns()).sorted().toArray();
        for (int layer = 1; layer <= tuning.order(); layer++) {
            int first = assembly.unknowns().extra(size);
            layers.add(Arrays.stream(guide.unknowns())
                    .map(unknown -> first + Arrays.binarySearch(rising, unknown))
                    .toArray());
        }
        assembly.constraints().repeat(guide.unknowns(), layers.subList(1, tuning.order()));
        Arrays.stream(layers.get(tuning.order())).forEach(assembly.constraints()::fix);
        for (GuideEnd.Part part : guide.parts()) {
            List<int[]> blocks = new ArrayList<>();
            List<Element> cells = new ArrayList<>();
            for (Element base : part.bases()) {
                cells.add(cell(base, guide.axis()));
                int[] places = guide.placesOf(part.fields(), base);
                int nodes = base.nodes().length;
                for (int link = 0; link < tuning.order(); link++) {
                    List<int[]> ends = layers.subList(link, link + 2);
                    blocks.add(IntStream.range(0, 2 * places.length)
                            .map(i -> ends.get(i / nodes % 2)[places[i / (2 * nodes) * nodes + i % nodes]])
                            .toArray());
                }
            }
            assembly.add(
                    blocks,
                    (block, omega) -> {
                        HardyPoles poles = tuning.at(omega.getReal());
                        Complex length = (block % tuning.order() % 2 == 0 ? poles.first() : poles.second())
                                .reciprocal()
                                .multiply(-2);
                        int base = block / tuning.order();
                        return cells.get(base).withMapping(swept(part.bases().get(base), guide.axis(), length));
                    },
                    tuning.fixed().isEmpty(),
                    part.terms());
        }
    }

    private static Element cell(Element base, double[] axis) {
        IntFunction<Element> oriented = sign -> new Element(
                new ExtrudedBasis(base.basis(), LINEAR),
                new int[0],
                swept(base, axis, Complex.ONE),
                base.rule().extruded(MIDPOINT),
                sign,
                base.ambient());
        Element cell = oriented.apply(1);
        return new IntegrationPoint(cell, cell.rule(), Complex.ZERO).moveTo(0).weightReal() > 0
                ? cell
                : oriented.apply(-1);
    }

    /** A cell's geometry at its own rule. Nothing varies along the axis, so each point keeps its foot as its position. */
    private static Mapping swept(Element base, double[] axis, Complex length) {
        return points -> {
            double[] real = base.mapping().map(base.rule()).real().clone();
            double[] imaginary = new double[real.length];
            for (int q = 0; q < points.size(); q++) {
                for (int i = 0; i < 3; i++) {
                    real[MappedPoints.offset(q, base.shape().dimension() + 1) + i] = length.getReal() * axis[i];
                    imaginary[MappedPoints.offset(q, base.shape().dimension() + 1) + i] =
                            length.getImaginary() * axis[i];
                }
            }
            return new MappedPoints(real, imaginary, null);
        };
    }
}
