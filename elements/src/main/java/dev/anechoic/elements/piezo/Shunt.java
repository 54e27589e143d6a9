package dev.anechoic.elements.piezo;

import dev.anechoic.elements.internal.piezo.Electrode;
import dev.anechoic.elements.internal.piezo.Electrodes;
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
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * Electrodes on a bimorph plate, each closed by a circuit of its own: an inductor and a resistor in series, with a resistor
 * and any other admittance beside them. With none of these they are open. The charge through each branch is an unknown, so
 * inductors add mass and eigenproblems stay linear.
 */
@Plugin(name = "shunt", summary = "Electrodes on a piezo_plate, each with its own circuit.")
public record Shunt(
        @Option(
                value = "The cells under the electrodes; each connected piece is one, across a periodic border too.",
                required = true)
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

    private PiezoPlate plateUnder(Layout layout) {
        List<Optional<Physics>> plates = Arrays.stream(
                        layout.space().mesh().group(group).cells())
                .mapToObj(cell -> layout.regionOf(cell).map(Region::physics))
                .distinct()
                .toList();
        if (plates.size() != 1 || !(plates.get(0).orElse(null) instanceof PiezoPlate plate)) {
            throw InputException.of(
                            "A shunt needs cells of one 'piezo_plate', which those of '%s' are not. Check the group.",
                            group)
                    .under("group");
        }
        return plate;
    }

    @Override
    public void addTo(Assembly assembly) {
        PiezoPlate plate = plateUnder(assembly.layout());
        List<Electrode> electrodes = homogenised == null ? Electrodes.on(assembly.layout(), group, tiles) : List.of();
        if (inductance != null) {
            double area = homogenised == null ? electrodes.get(0).area() : homogenised;
            assembly.resolve(
                    "circuit_frequency", 1 / (2 * Math.PI * Math.sqrt(inductance * area * plate.capacitancePerArea())));
        }
        if (homogenised == null) {
            assembly.resolve("electrodes", electrodes.size());
            Circuits.add(this, plate, electrodes, assembly);
        } else {
            smear(plate, assembly.elements(group), homogenised, assembly);
        }
    }

    /** The admittance of the whole circuit at an angular frequency, in S. */
    public Complex admittanceAt(Complex omega) {
        Complex series = omega.multiplyMinusI()
                .multiply(Objects.requireNonNullElse(inductance, 0.0))
                .add(Objects.requireNonNullElse(resistance, 0.0));
        return (inductance == null && resistance == null ? Complex.ZERO : series.reciprocal())
                .add(parallelResistance == null ? 0 : 1 / parallelResistance)
                .add(admittance == null ? Complex.ZERO : admittance.at(new double[3], omega));
    }

    /** Adds D α s / (s + Y / C) ∫ ∇²v ∇²w, with s = -iω. The twisting energy stays as it is. */
    private void smear(PiezoPlate plate, List<Element> elements, double area, Assembly assembly) {
        Require.that(
                "homogenised",
                elements.stream().allMatch(element -> assembly.unknowns().covers(plate.rotation(), element)),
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
        assembly.add(List.of(plate.rotation()), elements, List.of(WeakTerm.of(factor, (point, form) -> {
            for (int i = 0; i < 2; i++) {
                for (int j = 0; j < 2; j++) {
                    form.add(i, Derivative.along(1 - i), j, Derivative.along(1 - j), i == j ? rigidity : -rigidity, 0);
                }
            }
        })));
    }
}
