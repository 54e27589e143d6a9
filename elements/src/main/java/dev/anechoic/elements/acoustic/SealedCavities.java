package dev.anechoic.elements.acoustic;

import dev.anechoic.elements.internal.periodic.PeriodicBorders;
import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.mesh.DisjointSets;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.model.FieldPoint;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.model.Unknowns;
import dev.anechoic.fem.space.Element;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/**
 * Fluids that are closed all round and far smaller than a wavelength. Their pressure is nearly uniform, and the rounding of
 * ∫ ∇p·∇q on a uniform pressure would drown the compliance that decides it. So that term acts on unknowns of its own: the
 * pressure less that at one node of the cavity.
 */
final class SealedCavities {
    static final Field VARIATION = new Field("pressure_variation", 1, true);

    /** Below this wavenumber times a cell's size, rounding would cost more than about 1e-8. */
    private static final double SMALL = 3e-4;

    private static final int SAMPLES = 16;

    /** For each node of a sealed cavity, that cavity's one reference node; else -1. */
    private final int[] references;

    private SealedCavities(Layout layout) {
        DisjointSets cavities = new DisjointSets(layout.space().nodeCount());
        List<Region> fluids = layout.regions().stream()
                .filter(region -> region.has(Acoustic.PRESSURE))
                .toList();
        fluids.forEach(region -> region.elements().forEach(element -> cavities.joinAll(element.nodes())));
        references = IntStream.range(0, layout.space().nodeCount())
                .map(cavities::root)
                .toArray();
        // An incident wave crosses every region of the outer fluid, and their terms must leave it out.
        List<Physics> outer = layout.openings().stream()
                .flatMap(opening -> layout.regionsOn(opening.boundary()).stream())
                .map(Region::physics)
                .toList();
        BitSet open = new BitSet();
        Stream.concat(
                        fluids.stream()
                                .filter(region ->
                                        !(region.physics() instanceof Acoustic) || outer.contains(region.physics()))
                                .map(Region::nodes),
                        layout.conditions().stream()
                                .filter(entry -> holdsPressure(entry.condition()))
                                .map(entry -> entry.boundary().nodes()))
                .flatMapToInt(Arrays::stream)
                .forEach(node -> open.set(references[node]));
        Arrays.setAll(references, node -> open.get(references[node]) ? -1 : references[node]);
    }

    /** Whether a model is solved at frequencies so low that it needs this. The waves of a guide or a lattice do not. */
    static boolean areSmall(Assembly assembly) {
        Band band = assembly.band();
        return band.reference() == null
                && assembly.ambient().wavenumber() == null
                && assembly.ambient().oddPlanes() == null
                && band.lowest() > 0
                && band.sectionLevel() == 0
                && PeriodicBorders.of(assembly.layout()).vectors().isEmpty()
                && assembly.layout().regions().stream()
                        .anyMatch(region -> region.physics() instanceof Acoustic fluid
                                && phasePerCell(fluid, region, band.lowest()) < SMALL);
    }

    /** Adds a region's terms, in this form wherever it is sealed. */
    static void add(Acoustic fluid, Region region, Assembly assembly) {
        int[] references = assembly.layout()
                .remember(SealedCavities.class, () -> new SealedCavities(assembly.layout()))
                .references;
        List<Element> sealed = region.elements().stream()
                .filter(element -> references[element.nodes()[0]] >= 0)
                .toList();
        List<Element> open = region.elements().stream()
                .filter(element -> references[element.nodes()[0]] < 0)
                .toList();
        Unknowns unknowns = assembly.unknowns();
        for (int node : Element.nodesOf(sealed)) {
            if (unknowns.has(VARIATION, node)) {
                continue;
            }
            unknowns.allocate(VARIATION, new int[] {node});
            int variation = unknowns.at(VARIATION, node, 0);
            if (node == references[node]) {
                assembly.constraints().fix(variation);
            } else {
                int[] tied = {
                    unknowns.at(Acoustic.PRESSURE, node, 0),
                    variation,
                    unknowns.at(Acoustic.PRESSURE, references[node], 0)
                };
                assembly.constraints().define(1, tied, 1, -1, -1);
            }
        }
        List<WeakTerm> terms = fluid.terms(assembly.ambient());
        assembly.add(List.of(Acoustic.PRESSURE), open, terms);
        for (WeakTerm term : terms) {
            assembly.add(
                    List.of(term.factor().equals(Factor.STIFFNESS) ? VARIATION : Acoustic.PRESSURE),
                    sealed,
                    List.of(term));
        }
    }

    /** The field whose gradient is the pressure's, with the least rounding. */
    static Field gradientField(FieldPoint point) {
        Unknowns unknowns = point.solution().problem().unknowns();
        return point.location()
                        .filter(at -> unknowns.covers(VARIATION, at.element()))
                        .isPresent()
                ? VARIATION
                : Acoustic.PRESSURE;
    }

    private static boolean holdsPressure(BoundaryCondition condition) {
        return condition.reflection() == BoundaryCondition.Reflection.ODD
                || condition.reflection() == BoundaryCondition.Reflection.PERIODIC;
    }

    private static double phasePerCell(Acoustic fluid, Region region, double omega) {
        List<Element> elements = region.elements();
        return IntStream.iterate(0, i -> i < elements.size(), i -> i + 1 + elements.size() / SAMPLES)
                .mapToObj(elements::get)
                .mapToDouble(element -> element.meanEdge()
                        * fluid.wavenumber(element.centre(), new Complex(omega)).norm())
                .average()
                .orElseThrow();
    }
}
