package dev.anechoic.elements.structure;

import dev.anechoic.elements.internal.carrier.LoadCarrier;
import dev.anechoic.elements.internal.carrier.LoadCarriers;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.Location;
import dev.anechoic.fem.space.Tabulation;
import dev.anechoic.solvers.support.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Sends loads to the structures that take them themselves, and keeps attachments off the insides of exact members. */
final class CarriedLoads {
    private CarriedLoads() {}

    /** Loads a point between the nodes of such a structure. Returns false if the point is anywhere else. */
    static boolean load(Assembly assembly, double[] point, ForceAndMoment loading) {
        Optional<Location> place = inside(assembly, point);
        place.ifPresent(location -> carrierOf(assembly, location.cell())
                .orElseThrow()
                .loadAt(assembly, location.cell(), point, loading.wrench(assembly, location.element())));
        return place.isPresent();
    }

    /** Loads those cells of a group that are such a structure's, or lie on one without nodes, and returns the others. */
    static List<Element> spread(Assembly assembly, int[] cells, List<Element> elements, ForceAndMoment loading) {
        List<Element> others = new ArrayList<>();
        for (int i = 0; i < cells.length; i++) {
            Element element = elements.get(i);
            Optional<LoadCarrier> carrier = carrierOf(assembly, cells[i]);
            if (carrier.isPresent()) {
                carrier.get().loadOver(assembly, cells[i], loading.wrench(assembly, element), loading.pressure());
            } else if (hasOwnUnknowns(assembly)) {
                loadAtPoints(assembly, element, loading);
            } else {
                others.add(element);
            }
        }
        return others;
    }

    private static void loadAtPoints(Assembly assembly, Element element, ForceAndMoment loading) {
        QuadratureRule rule = Gauss.rule(element.shape(), 48);
        IntegrationPoint cursor = new IntegrationPoint(element, rule, Complex.ZERO);
        LoadCarrier.Wrench wrench = loading.wrench(assembly, element);
        for (int q = 0; q < rule.size(); q++) {
            double[] point = cursor.moveTo(q).position().clone();
            double weight = cursor.weightReal();
            int cell = inside(assembly, point).orElseThrow().cell();
            carrierOf(assembly, cell)
                    .orElseThrow()
                    .loadAt(
                            assembly,
                            cell,
                            point,
                            (position, omega) -> wrench.at(position, omega).times(weight));
        }
    }

    /** The weight of each unknown in a point's displacement along a direction. */
    static Map<Integer, Double> motionAt(Assembly assembly, double[] point, double[] direction) {
        Map<Integer, Double> weights = new LinkedHashMap<>();
        motionOf(
                        assembly,
                        LumpedTerms.site(assembly, null, point).get(0),
                        node -> Motion.unitMotionsAt(assembly.unknowns(), node))
                .forEach((unknown, motion) -> {
                    double weight = Vectors.dot(Arrays.copyOf(motion, 3), direction);
                    if (Math.abs(weight) > 1e-12) {
                        weights.put(unknown, weight);
                    }
                });
        return weights;
    }

    /** The three displacements and three rotations that each unknown gives the point of a site, from those that it gives a node. */
    static Map<Integer, double[]> motionOf(
            Assembly assembly, Element site, IntFunction<Map<Integer, double[]>> atNode) {
        if (hasOwnUnknowns(assembly)) {
            double[] point = site.at(site.rule().point(0)).position();
            int cell = inside(assembly, point).orElseThrow().cell();
            return carrierOf(assembly, cell).orElseThrow().motionAt(assembly, cell, point);
        }
        Tabulation table = site.basis().tabulate(site.rule());
        Map<Integer, double[]> motions = new LinkedHashMap<>();
        for (int a = 0; a < site.nodes().length; a++) {
            double share = table.get(0, 0, a);
            atNode.apply(site.nodes()[a])
                    .forEach((unknown, motion) -> motions.put(
                            unknown,
                            Arrays.stream(motion).map(part -> share * part).toArray()));
        }
        return motions;
    }

    /** The unknowns of some fields on a site. Where the nodes do not hold the motion, every function of the site names one that does. */
    static int[] unknownsOn(Assembly assembly, List<Field> fields, Element site) {
        if (!hasOwnUnknowns(assembly)) {
            return assembly.unknowns().of(fields, site);
        }
        Map<Integer, double[]> motions = motionOf(assembly, site, node -> Map.of());
        IntStream.Builder unknowns = IntStream.builder();
        for (Freedom freedom : Motion.freedomsOf(fields)) {
            int own = assembly.unknowns().extra(1);
            assembly.constraints()
                    .define(
                            1,
                            IntStream.concat(
                                            IntStream.of(own),
                                            motions.keySet().stream().mapToInt(Integer::intValue))
                                    .toArray(),
                            DoubleStream.concat(
                                            DoubleStream.of(-1),
                                            motions.values().stream().mapToDouble(motion -> motion[freedom.ordinal()]))
                                    .toArray());
            Arrays.stream(site.nodes()).forEach(node -> unknowns.add(own));
        }
        return unknowns.build().toArray();
    }

    /** Refuses an attachment that the nodes' polynomial would only approximate. */
    static void requireAtNodes(Assembly assembly, @Nullable String group, double @Nullable [] point) {
        if (LoadCarriers.of(assembly.layout()).all().findAny().isEmpty()) {
            return;
        }
        if (hasOwnUnknowns(assembly)) {
            Require.that(
                    "group", point != null, "is on a plate strip, which carries attachments only at points; give 'at'");
            return;
        }
        IntStream cells = point != null
                ? inside(assembly, point).stream().mapToInt(Location::cell)
                : Arrays.stream(assembly.space()
                        .mesh()
                        .group(Objects.requireNonNull(group))
                        .cells());

        Require.that(
                point != null ? "at" : "group",
                cells.noneMatch(cell ->
                        carrierOf(assembly, cell).filter(LoadCarrier::isExact).isPresent()),
                "lies along an exact member, which carries attachments only at nodes; put a node there");
    }

    private static boolean hasOwnUnknowns(Assembly assembly) {
        return !LoadCarriers.of(assembly.layout()).all().allMatch(LoadCarrier::movesNodes);
    }

    private static Optional<Location> inside(Assembly assembly, double[] point) {
        return assembly.layout()
                .locate(point, region -> Motion.isStructure(region, assembly.ambient()))
                .filter(location -> carrierOf(assembly, location.cell())
                        .filter(carrier -> !carrier.movesNodes()
                                || Arrays.stream(location.element().nodes())
                                        .allMatch(node -> Vectors.distance(
                                                        assembly.space().nodePosition(node), point)
                                                > 1e-9 * location.element().meanEdge()))
                        .isPresent());
    }

    private static Optional<LoadCarrier> carrierOf(Assembly assembly, int cell) {
        return assembly.layout()
                .regionOf(cell)
                .flatMap(LoadCarriers.of(assembly.layout())::in)
                .filter(LoadCarrier::takesLoads);
    }
}
