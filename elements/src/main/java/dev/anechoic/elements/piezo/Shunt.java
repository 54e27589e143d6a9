package dev.anechoic.elements.piezo;

import dev.anechoic.fem.form.Derivative;
import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.model.Addition;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Side;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.internal.waves.Tiling;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * Electrodes on a bimorph plate, each closed by a circuit of its own: an inductor and a resistor in series, with a resistor
 * and any other admittance beside them. With none of these they are open. The charge through each branch is an unknown, so
 * inductors add mass and eigenproblems stay linear.
 */
@Plugin(name = "shunt", summary = "Electrodes on a piezo_plate, each with its own circuit.")
public record Shunt(
        @Option(value = "The cells under the electrodes; each connected piece is one.", required = true)
        String group,

        @Option("The numbers of equal tiles along x and y to cut the group into, for electrodes that touch.")
        int[] tiles,

        @Option(value = "The inductance.", unit = "H") @Nullable
        Double inductance,

        @Option(value = "The resistance in series with it.", unit = "Ω") @Nullable
        Double resistance,

        @Option(value = "A resistance across the electrode.", unit = "Ω") @Nullable
        Double parallelResistance,

        @Option(value = "Any further admittance across it, under exp(-iωt).", unit = "S") @Nullable
        Property admittance,

        @Option(
                value = "The area of each of many small electrodes that cover the group, which are then smeared out.",
                unit = "m²")
        @Nullable
        Double homogenised)
        implements Addition {
    public Shunt {
        Require.that(
                "tiles",
                tiles.length == 0 || (tiles.length == 2 && tiles[0] > 0 && tiles[1] > 0 && homogenised == null),
                "needs two positive numbers, and does not go with 'homogenised'");
        Require.positive("inductance", Objects.requireNonNullElse(inductance, 1.0));
        Require.positive("resistance", Objects.requireNonNullElse(resistance, 1.0));
        Require.positive("parallel_resistance", Objects.requireNonNullElse(parallelResistance, 1.0));
        Require.positive("homogenised", Objects.requireNonNullElse(homogenised, 1.0));
    }

    public Shunt() {
        this("all", new int[0], null, null, null, null, null);
    }

    /** Open electrodes on a group. */
    public static Shunt on(String group) {
        return Options.with(new Shunt(), "group", group);
    }

    public Shunt tiled(int alongX, int alongY) {
        return Options.with(this, "tiles", new int[] {alongX, alongY});
    }

    public Shunt inductance(double henries) {
        return Options.with(this, "inductance", henries);
    }

    public Shunt resistance(double ohms) {
        return Options.with(this, "resistance", ohms);
    }

    public Shunt parallelResistance(double ohms) {
        return Options.with(this, "parallel_resistance", ohms);
    }

    public Shunt admittance(Property siemens) {
        return Options.with(this, "admittance", siemens);
    }

    public Shunt homogenised(double area) {
        return Options.with(this, "homogenised", area);
    }

    /** The electrodes, row by row from the least y if they are tiles. */
    public List<Electrode> electrodes(Layout layout) {
        Space space = layout.space();
        int[] cells = space.mesh().group(group).cells();
        List<Optional<Physics>> plates = Arrays.stream(cells)
                .mapToObj(cell -> layout.regionOf(cell).map(Region::physics))
                .distinct()
                .toList();
        if (plates.size() != 1 || !(plates.get(0).orElse(null) instanceof PiezoPlate plate)) {
            throw InputException.of(
                            "A shunt needs cells of one 'piezo_plate', which those of '%s' are not. Check the group.",
                            group)
                    .under("group");
        }
        List<Element> elements = Arrays.stream(cells).mapToObj(space::element).toList();
        Collection<List<Element>> patches = tiles.length > 0
                ? tilesOf(elements, space)
                : homogenised != null ? List.of(elements) : piecesOf(cells, space);
        return patches.stream().map(patch -> new Electrode(plate, patch)).toList();
    }

    @Override
    public void addTo(Assembly assembly) {
        List<Electrode> electrodes = electrodes(assembly.layout());
        if (inductance != null) {
            double capacitance = homogenised == null
                    ? electrodes.get(0).capacitance()
                    : homogenised * electrodes.get(0).plate().capacitancePerArea();
            assembly.resolve("circuit_frequency", 1 / (2 * Math.PI * Math.sqrt(inductance * capacitance)));
        }
        if (homogenised == null) {
            Circuits.add(this, electrodes, assembly);
        } else {
            smear(electrodes.get(0), homogenised, assembly);
        }
    }

    /** The admittance of the whole circuit. */
    Complex admittanceAt(Complex omega) {
        Complex series = omega.multiplyMinusI()
                .multiply(Objects.requireNonNullElse(inductance, 0.0))
                .add(Objects.requireNonNullElse(resistance, 0.0));
        return (inductance == null && resistance == null ? Complex.ZERO : series.reciprocal())
                .add(parallelResistance == null ? 0 : 1 / parallelResistance)
                .add(admittance == null ? Complex.ZERO : admittance.at(new double[3], omega));
    }

    /** Adds D α s / (s + Y / C) ∫ ∇²v ∇²w, with s = -iω. The twisting energy stays as it is. */
    private void smear(Electrode all, double area, Assembly assembly) {
        PiezoPlate plate = all.plate();
        Require.that(
                "homogenised",
                all.elements().stream().allMatch(element -> assembly.unknowns().covers(plate.rotation(), element)),
                "needs Lagrange cells");
        boolean open = inductance == null && resistance == null && parallelResistance == null && admittance == null;
        Factor factor = open
                ? Factor.STIFFNESS
                : omega -> omega.isZero()
                        ? Complex.ZERO
                        : admittanceAt(omega)
                                .divide(omega.multiplyMinusI().multiply(area * plate.capacitancePerArea()))
                                .add(1)
                                .reciprocal();
        double rigidity = plate.rigidity() * plate.couplingNumber();
        assembly.add(List.of(plate.rotation()), all.elements(), List.of(WeakTerm.of(factor, (point, form) -> {
            for (int i = 0; i < 2; i++) {
                for (int j = 0; j < 2; j++) {
                    form.add(i, Derivative.along(1 - i), j, Derivative.along(1 - j), i == j ? rigidity : -rigidity, 0);
                }
            }
        })));
    }

    private Collection<List<Element>> tilesOf(List<Element> elements, Space space) {
        List<DoubleSummaryStatistics> box = IntStream.range(0, 2)
                .mapToObj(axis -> Arrays.stream(Element.nodesOf(elements))
                        .mapToDouble(node -> space.nodePosition(node)[axis])
                        .summaryStatistics())
                .toList();
        ToIntFunction<double[]> tile = point -> IntStream.range(0, 2)
                .map(axis -> (axis == 0 ? 1 : tiles[0])
                        * (int) (tiles[axis]
                                * (point[axis] - box.get(axis).getMin())
                                / (box.get(axis).getMax() - box.get(axis).getMin())))
                .sum();
        Map<Integer, List<Element>> patches = new TreeMap<>();
        for (Element element : elements) {
            int own = tile.applyAsInt(element.at(element.shape().centre()).position());
            Require.that(
                    "tiles",
                    IntStream.range(0, element.rule().size())
                            .allMatch(q -> tile.applyAsInt(
                                            element.at(element.rule().point(q)).position())
                                    == own),
                    "must follow the edges of the mesh's cells");
            patches.computeIfAbsent(own, unused -> new ArrayList<>()).add(element);
        }
        return patches.values();
    }

    /** Cells that share an edge are one piece. */
    private static Collection<List<Element>> piecesOf(int[] cells, Space space) {
        Map<List<Integer>, Integer> owners = new HashMap<>();
        List<Tiling.Link> links = new ArrayList<>();
        for (int i = 0; i < cells.length; i++) {
            for (int side = 0; side < space.mesh().shape(cells[i]).sideCount(); side++) {
                Integer other = owners.putIfAbsent(
                        Arrays.stream(new Side(cells[i], side).vertices(space.mesh()))
                                .sorted()
                                .boxed()
                                .toList(),
                        i);
                if (other != null) {
                    links.add(new Tiling.Link(i, other, new int[0]));
                }
            }
        }
        Tiling pieces = Tiling.of(cells.length, 0, links);
        return IntStream.range(0, cells.length)
                .boxed()
                .collect(Collectors.groupingBy(
                        pieces::classOf,
                        TreeMap::new,
                        Collectors.mapping(i -> space.element(cells[i]), Collectors.toList())))
                .values();
    }
}
