package dev.anechoic.boundaries.internal.layer;

import dev.anechoic.boundaries.surface.OpenSurface;
import dev.anechoic.elements.internal.spline.SpanBasis;
import dev.anechoic.elements.lagrange.LagrangeCell;
import dev.anechoic.elements.nurbs.Knots;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.model.Continuum;
import dev.anechoic.fem.model.Opening;
import dev.anechoic.fem.model.Validity;
import dev.anechoic.fem.model.Wall;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Basis;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.ExtrudedBasis;
import dev.anechoic.fem.space.IntegrationPoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Grows the cells of a layer on its columns, and adds the media's own weak forms on their complex geometry. */
public final class GrownLayer {
    /** The hyperbolic stretch is far from polynomial, and three more points make one cell three times better. */
    private static final int EXTRA_POINTS = 3;

    private final OpenSurface surface;
    private final Assembly assembly;
    private final LayerPlan plan;
    private final boolean splines;
    private final QuadratureRule acrossRule;

    private final Map<Field, ColumnUnknowns> levels = new LinkedHashMap<>();

    private volatile @Nullable Tuned latest;
    private @Nullable Function<Continuum, List<WeakTerm>> realTerms;

    private GrownLayer(OpenSurface surface, LayerPlan plan, boolean splines) {
        this.surface = surface;
        this.plan = plan;
        assembly = surface.assembly();
        this.splines = splines;
        acrossRule = Gauss.rule(Shape.LINE, plan.order() + 1 + EXTRA_POINTS);
    }

    /** Grows Lagrange cells, and leaves the outer face free. */
    public static void grow(OpenSurface surface, LayerPlan plan, List<ExtrudedEntity> columns) {
        new GrownLayer(surface, plan, false).growOn(columns);
    }

    /** Grows the smoothest splines across the layer, and holds the outer face at zero. */
    public static void growSplines(OpenSurface surface, LayerPlan plan, List<ExtrudedEntity> columns) {
        new GrownLayer(surface, plan, true).growOn(columns);
    }

    /** Grows Lagrange cells that are not stretched, with the given terms for each medium, and holds the outer face. */
    public static void growReal(
            OpenSurface surface,
            LayerPlan plan,
            List<ExtrudedEntity> columns,
            Function<Continuum, List<WeakTerm>> terms) {
        GrownLayer layer = new GrownLayer(surface, plan, false);
        layer.realTerms = terms;
        layer.growOn(columns);
    }

    private void growOn(List<ExtrudedEntity> columns) {
        for (Continuum medium : surface.media()) {
            List<ExtrudedEntity> own = columns.stream()
                    .filter(column -> surface.mediumOf(column.face()).equals(medium))
                    .toList();
            add(
                    own,
                    medium.fields(surface.ambient()),
                    realTerms == null ? medium.terms(surface.ambient()) : realTerms.apply(medium),
                    (column, cell) -> cell);
        }
        surface.fields().forEach(field -> continueWalls(columns, field));
        continueInterfaces(columns);
        levels.values().forEach(ColumnUnknowns::repeatConstraints);
        warnOfGaps(surface);
    }

    /** @param oriented gives each cell of a column the orientation that the terms need */
    private void add(
            List<ExtrudedEntity> columns,
            List<Field> fields,
            List<WeakTerm> terms,
            BiFunction<ExtrudedEntity, Element, Element> oriented) {
        ComplexDepths tuned = depthsAt(new Complex(assembly.band().lowest()));
        ComplexDepths real = new ComplexDepths(tuned.ends(), Complex.ZERO, tuned.profile(), false);
        List<int[]> blocks = new ArrayList<>();
        List<Element> cells = new ArrayList<>();
        for (ExtrudedEntity column : columns) {
            int sweeps = column.sweeps().size();
            for (int flat = 0; flat < Math.pow(plan.count(), sweeps); flat++) {
                int[] place = ColumnUnknowns.digits(flat, plan.count(), sweeps);
                blocks.add(fields.stream()
                        .flatMapToInt(field -> Arrays.stream(unknownsOf(column, place, field)))
                        .toArray());
                cells.add(oriented.apply(column, element(new SweptMapping(column, place, real))));
            }
        }
        assembly.show(cells.stream()
                .filter(cell -> cell.shape().dimension() == surface.ambient().dimension())
                .toList());
        Assembly.Elements stretched = (block, omega) -> {
            SweptMapping shape = (SweptMapping) cells.get(block).mapping();
            SweptMapping moved =
                    new SweptMapping(shape.column(), shape.cells(), realTerms == null ? depthsAt(omega) : tuned);
            return splines
                    ? element(moved, cells.get(block).orientation())
                    : cells.get(block).withMapping(moved);
        };
        assembly.add(blocks, stretched, plan.isMoving() && realTerms == null, terms);
    }

    private Element element(SweptMapping mapping) {
        Element element = element(mapping, 1);
        double volume = new IntegrationPoint(element, Gauss.rule(element.shape(), 1), Complex.ZERO)
                .moveTo(0)
                .weightReal();
        return volume > 0 ? element : element(mapping, -1);
    }

    private Element element(SweptMapping mapping, int orientation) {
        Element base = mapping.column().base();
        Basis basis = base.basis();
        QuadratureRule rule = base.rule();
        for (int cell : mapping.cells()) {
            basis = new ExtrudedBasis(
                    basis,
                    splines
                            ? SpanBasis.of(
                                    Knots.between(plan.order(), mapping.depths().ends()), cell)
                            : LagrangeCell.ofField(Shape.LINE, plan.order()).basis());
            rule = rule.extruded(acrossRule);
        }
        return new Element(basis, new int[0], mapping, rule, orientation, base.ambient());
    }

    private int[] unknownsOf(ExtrudedEntity column, int[] place, Field field) {
        int last = splines ? plan.count() + plan.order() - 1 : plan.count() * plan.order();
        return levels.computeIfAbsent(field, unused -> new ColumnUnknowns(assembly, field))
                .of(
                        column,
                        Arrays.stream(place)
                                .map(cell -> splines ? cell : cell * plan.order())
                                .toArray(),
                        plan.order() + 1,
                        splines || realTerms != null ? last : -1);
    }

    /** Carries the terms of a wall, such as an impedance, along the side of the layer. */
    private void continueWalls(List<ExtrudedEntity> columns, Field field) {
        Map<BoundaryCondition, List<Element>> faces = new LinkedHashMap<>();
        for (Wall wall : surface.walls()) {
            if (wall.condition() != null
                    && surface.hasField(wall, field)
                    && !wall.condition().terms(surface.ambient()).isEmpty()) {
                faces.computeIfAbsent(wall.condition(), unused -> new ArrayList<>())
                        .add(wall.face().trace());
            }
        }
        faces.forEach((condition, traces) -> {
            int[] onWall = Element.nodesOf(traces);
            IntPredicate isOnWall = node -> Arrays.binarySearch(onWall, node) >= 0;
            List<ExtrudedEntity> sides = columns.stream()
                    .filter(column -> surface.fieldOf(column.face()).equals(field)
                            && Arrays.stream(column.base().nodes()).anyMatch(isOnWall))
                    .flatMap(column -> IntStream.range(0, column.base().shape().sideCount())
                            .mapToObj(column::onSide))
                    .filter(side -> Arrays.stream(side.base().nodes()).allMatch(isOnWall))
                    .toList();
            add(sides, List.of(field), condition.terms(surface.ambient()), (column, cell) -> cell);
        });
    }

    /** Carries the coupling of a fluid and a solid along the face between their columns. */
    private void continueInterfaces(List<ExtrudedEntity> columns) {
        for (List<Field> pair : CoupledSide.pairsOn(surface)) {
            Map<ExtrudedEntity, double[]> outwards = new LinkedHashMap<>();
            CoupledSide.among(columns, pair, surface).forEach(shared -> outwards.put(shared.side(), shared.outwards()));
            add(
                    List.copyOf(outwards.keySet()),
                    pair,
                    CoupledSide.terms(pair.get(0), pair.get(1), IntegrationPoint::normal),
                    (side, cell) -> Vectors.dot(cell.middle().normal(), Objects.requireNonNull(outwards.get(side))) > 0
                            ? cell
                            : element((SweptMapping) cell.mapping(), -1));
        }
    }

    private static void warnOfGaps(OpenSurface surface) {
        for (Opening other : surface.assembly().layout().openings()) {
            if (!other.boundary().name().equals(surface.boundary().name()) && !surface.differsFrom(other.boundary())) {
                int[] nodes = surface.boundary().nodes();
                if (Arrays.stream(other.boundary().nodes()).anyMatch(node -> Arrays.binarySearch(nodes, node) >= 0)) {
                    surface.assembly()
                            .warn(
                                    Validity.INACCURATE,
                                    "The layer on '%s' meets another treatment on '%s', and the corner between them reflects. Give both the same one.",
                                    surface.boundary(),
                                    other.boundary());
                }
            }
        }
    }

    private ComplexDepths depthsAt(Complex omega) {
        Tuned known = latest;
        if (known == null || !known.omega.equals(omega)) {
            known = new Tuned(omega, plan.at(omega));
            latest = known;
        }
        return known.depths;
    }

    private record Tuned(Complex omega, ComplexDepths depths) {}
}
