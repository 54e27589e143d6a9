package dev.anechoic.elements.structure;

import dev.anechoic.elements.internal.carrier.Carrier;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.Location;
import dev.anechoic.fem.space.Tabulation;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Sends loads to the structures that take them themselves, and keeps attachments off the insides of exact members. */
final class Carried {
    private Carried() {}

    /** Loads a point between the nodes of such a structure. Returns false if the point is anywhere else. */
    static boolean load(Assembly assembly, double[] point, Loading loading) {
        Optional<Location> place = inside(assembly, point);
        place.ifPresent(location -> carrierOf(assembly, location.cell())
                .orElseThrow()
                .loadAt(assembly, location.cell(), point, loading.wrench(assembly, location.element())));
        return place.isPresent();
    }

    /** Loads those cells of a group that are such a structure's, or lie on one without nodes, and returns the others. */
    static List<Element> spread(Assembly assembly, int[] cells, List<Element> elements, Loading loading) {
        List<Element> others = new ArrayList<>();
        for (int i = 0; i < cells.length; i++) {
            Element element = elements.get(i);
            Optional<Carrier> carrier = carrierOf(assembly, cells[i]);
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

    private static void loadAtPoints(Assembly assembly, Element element, Loading loading) {
        QuadratureRule rule = Gauss.rule(element.shape(), 48);
        IntegrationPoint cursor = new IntegrationPoint(element, rule, Complex.ZERO);
        Carrier.Wrench wrench = loading.wrench(assembly, element);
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
        if (hasOwnUnknowns(assembly)) {
            int cell = inside(assembly, point)
                    .orElseThrow(() -> InputException.of("The point %s lies in no structure.", Text.point(point)))
                    .cell();
            return carrierOf(assembly, cell).orElseThrow().motionAt(assembly, cell, point, direction);
        }
        Element site = Lumped.site(assembly, null, point).get(0);
        Tabulation table = site.basis().tabulate(site.rule());
        Map<Integer, Double> weights = new LinkedHashMap<>();
        for (int a = 0; a < site.nodes().length; a++) {
            double share = table.get(0, 0, a);
            Motion.unknownsAt(assembly.unknowns(), site.nodes()[a]).forEach((freedom, unknown) -> {
                if (!freedom.isRotation() && Math.abs(share * direction[freedom.axis()]) > 1e-12) {
                    weights.put(unknown, share * direction[freedom.axis()]);
                }
            });
        }
        return weights;
    }

    /** Refuses an attachment that the nodes' polynomial would only approximate. */
    static void requireAtNodes(Assembly assembly, @Nullable String group, double @Nullable [] point) {
        if (assembly.layout().regions().stream().noneMatch(region -> region.physics() instanceof Carrier)) {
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
                !hasOwnUnknowns(assembly),
                "is on a plate strip, which carries only a 'resonator_chain'");
        Require.that(
                point != null ? "at" : "group",
                cells.noneMatch(cell ->
                        carrierOf(assembly, cell).filter(Carrier::isExact).isPresent()),
                "lies along an exact member, which carries attachments only at nodes; put a node there");
    }

    static boolean hasOwnUnknowns(Assembly assembly) {
        return assembly.layout().regions().stream()
                .anyMatch(region -> region.physics() instanceof Carrier carrier && !carrier.movesNodes());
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

    private static Optional<Carrier> carrierOf(Assembly assembly, int cell) {
        return assembly.layout()
                .regionOf(cell)
                .map(Region::physics)
                .filter(Carrier.class::isInstance)
                .map(Carrier.class::cast)
                .filter(Carrier::takesLoads);
    }
}
