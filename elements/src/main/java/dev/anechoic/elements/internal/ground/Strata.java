package dev.anechoic.elements.internal.ground;

import dev.anechoic.elements.solid.Elasticity;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Wall;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** The level layers that go on beyond a mesh, as its open boundary shows them. */
final class Strata {
    /** A cell may miss a level by this share of its size. */
    private static final double LEVEL = 1e-3;

    /** A surface that a wave meets within this angle, in radians, is one that it runs along. */
    static final double GRAZING = 1e-4;

    private final Layout layout;
    private final Complex omega;
    private final double[] up;
    /** A cell of each layer, from the bottom up. */
    private final List<Integer> samples = new ArrayList<>();

    private final List<Double> bounds = new ArrayList<>(List.of(Double.NEGATIVE_INFINITY));

    private Strata(Layout layout, Complex omega, double[] up) {
        this.layout = layout;
        this.omega = omega;
        this.up = up;
    }

    /**
     * The surface is the free wall that a wave meets most squarely. With none, the layers lie across an axis.
     *
     * @param omega a frequency at which to tell the materials apart
     */
    static Strata of(Layout layout, List<Wall> walls, double[] direction, Complex omega) {
        List<Integer> cells = layout.openings().stream()
                .flatMap(opening -> opening.boundary().faces().stream())
                .map(Face::cell)
                .distinct()
                .toList();
        List<double[]> axes = layout.space().ambient().dimension() == 3
                ? List.of(Vectors.of(0, 0, 1), Vectors.of(0, 1), Vectors.of(1))
                : List.of(Vectors.of(0, 1), Vectors.of(1));
        Optional<Face> surface = walls.stream()
                .filter(wall -> wall.condition() == null)
                .map(Wall::face)
                .max(Comparator.comparingDouble(
                        face -> Vectors.dot(face.normal(), Vectors.plus(direction, GRAZING, axes.get(0)))));
        for (double[] up : surface.map(face -> List.<double[]>of(face.normal())).orElse(axes)) {
            Strata strata = new Strata(layout, omega, up);
            strata.stack(
                    cells,
                    surface.map(face -> Vectors.dot(up, face.trace().centre())).orElse(Double.POSITIVE_INFINITY));
            if (cells.stream().allMatch(strata::holds)) {
                return strata;
            }
        }
        throw new InputException(
                "An elastic plane wave needs level ground at the open boundary: one flat surface, and layers parallel to it that do not cut through cells. Move the boundary out to where the ground is so.");
    }

    double[] up() {
        return up;
    }

    int count() {
        return samples.size();
    }

    /** The height of the free surface, or +∞. */
    double surface() {
        return bounds.get(count());
    }

    /** The layer at a height; {@link #count} above the surface. */
    int layerAt(double height) {
        int layer = 0;
        while (layer < count() && height > bounds.get(layer + 1)) {
            layer++;
        }
        return layer;
    }

    LayerStack at(Complex frequency, boolean sideways) {
        return new LayerStack(
                samples.stream().map(cell -> soilOf(cell, frequency)).toList(), bounds, frequency, sideways);
    }

    /** Whether a cell lies within one layer and is of its material, so that the free field solves its equation. */
    boolean holds(int cell) {
        Element element = layout.space().element(cell);
        DoubleSummaryStatistics heights = layout.space().range(element.nodes(), up);
        int layer = layerAt(heights.getAverage());
        double slack = LEVEL * element.meanEdge();
        return layer < count()
                && heights.getMin() > bounds.get(layer) - slack
                && heights.getMax() < bounds.get(layer + 1) + slack
                && isPlain(cell)
                && areAlike(cell, samples.get(layer));
    }

    private void stack(List<Integer> cells, double surface) {
        Map<Integer, DoubleSummaryStatistics> heights = new LinkedHashMap<>();
        cells.forEach(cell -> heights.put(
                cell, layout.space().range(layout.space().element(cell).nodes(), up)));
        double top = Double.NEGATIVE_INFINITY;
        for (Map.Entry<Integer, DoubleSummaryStatistics> entry : heights.entrySet().stream()
                .sorted(Comparator.comparingDouble(own -> own.getValue().getAverage()))
                .toList()) {
            int cell = entry.getKey();
            if (!isPlain(cell)) {
                throw InputException.of(
                        "An elastic plane wave needs isotropic solids at the open boundary, each uniform within its layer, and '%s' is not one near %s. Give graded ground as layers, and keep anything else away from the boundary.",
                        layout.regionOf(cell).orElseThrow(),
                        Text.point(layout.space().element(cell).centre()));
            }
            if (samples.isEmpty()) {
                samples.add(cell);
            } else if (!areAlike(cell, samples.get(count() - 1))) {
                samples.add(cell);
                bounds.add(top);
            }
            top = Math.max(top, entry.getValue().getMax());
        }
        bounds.add(surface);
    }

    /** Whether a cell is of an isotropic solid that is the same throughout it. */
    private boolean isPlain(int cell) {
        if (!(layout.regionOf(cell).orElseThrow().physics() instanceof Elasticity solid
                && solid.material().isIsotropic())) {
            return false;
        }
        if (solid.material().properties().stream().noneMatch(Property::dependsOnPosition)) {
            return true;
        }
        Element element = layout.space().element(cell);
        IntegrationPoint point = new IntegrationPoint(element, element.rule(), omega);
        Soil middle = soilOf(cell, omega);
        return IntStream.range(0, element.rule().size())
                .allMatch(q -> Soil.of(solid, point.moveTo(q).position(), omega).equals(middle));
    }

    private boolean areAlike(int cell, int other) {
        Ambient ambient = layout.space().ambient();
        return solidOf(cell).field(ambient).equals(solidOf(other).field(ambient))
                && soilOf(cell, omega).equals(soilOf(other, omega));
    }

    Field field() {
        return solidOf(samples.get(0)).field(layout.space().ambient());
    }

    private Elasticity solidOf(int cell) {
        return (Elasticity) layout.regionOf(cell).orElseThrow().physics();
    }

    private Soil soilOf(int cell, Complex frequency) {
        return Soil.of(solidOf(cell), layout.space().element(cell).centre(), frequency);
    }
}
