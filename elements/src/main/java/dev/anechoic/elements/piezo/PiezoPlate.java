package dev.anechoic.elements.piezo;

import dev.anechoic.elements.internal.plate.ThinPlate;
import dev.anechoic.elements.shell.Sheet;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Region;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * A thin shim between two equal piezoelectric layers that are wired in parallel (Sugino, Ruzzene and Erturk, "An analytical
 * framework for locally resonant piezoelectric metamaterial plates"). It is short-circuited wherever no shunt lies.
 */
@Plugin(name = "piezo_plate", summary = "A thin piezoelectric bimorph plate, for electrodes with shunt circuits.")
public record PiezoPlate(
        @Option(value = "The solid of the shim.", required = true)
        Elastic shim,

        @Option(value = "The thickness of the shim.", unit = "m", required = true)
        double shimThickness,

        @Option(value = "The material of the two layers.", required = true)
        Piezoceramic piezo,

        @Option(value = "The thickness of each layer.", unit = "m", required = true)
        double piezoThickness)
        implements Sheet, ThinPlate {
    private static final double[] ANYWHERE = new double[3];

    public PiezoPlate {
        Require.notNegative("shim_thickness", shimThickness);
        Require.positive("piezo_thickness", piezoThickness);
        Require.that(
                "shim",
                shim.isIsotropic() && shim.properties().stream().allMatch(Property::isConstant),
                "must be isotropic and constant");
    }

    public PiezoPlate() {
        this(Elastic.ALUMINIUM, 1e-3, new Piezoceramic(), 1e-3);
    }

    /** The bending rigidity D when short-circuited, in N·m. */
    public double rigidity() {
        return bending(0).getReal();
    }

    /** In kg/m². */
    public double massPerArea() {
        return shim.densityAt(ANYWHERE, Complex.ONE).getReal() * shimThickness + 2 * piezo.density() * piezoThickness;
    }

    /** θ, the bending moment for each volt, in C/m. */
    public double momentPerVolt() {
        return piezo.coupling() * (piezoThickness + shimThickness);
    }

    /** The capacitance of both layers, in F/m². */
    public double capacitancePerArea() {
        return 2 * piezo.permittivity() / piezoThickness;
    }

    /** α = θ² / (D C). With full coverage, an inductor opens a gap from 1 / √(1 + α) to 1 times its own frequency. */
    public double couplingNumber() {
        return Math.pow(momentPerVolt(), 2) / (rigidity() * capacitancePerArea());
    }

    /** The layer thickness that gives this shim the largest α. */
    public double bestPiezoThickness() {
        return IntStream.rangeClosed(-3000, 3000)
                .mapToObj(step -> new PiezoPlate(
                        shim, shimThickness, piezo, Math.max(shimThickness, 1e-9) * Math.pow(10, step / 1000.0)))
                .max(Comparator.comparingDouble(PiezoPlate::couplingNumber))
                .orElseThrow()
                .piezoThickness;
    }

    /** The uniform solid that bends and weighs as the laminate does. */
    @Override
    public Elastic material() {
        double whole = shimThickness + 2 * piezoThickness;
        double poisson = bending(1).getReal() / rigidity();
        return Elastic.of(
                Property.of(massPerArea() / whole),
                Property.of(bending(0).multiply(12 * (1 - poisson * poisson) / Math.pow(whole, 3))),
                Property.of(poisson));
    }

    @Override
    public Property thickness() {
        return Property.of(shimThickness + 2 * piezoThickness);
    }

    @Override
    public void addTo(Region region, Assembly assembly) {
        ThinPlate.super.addTo(region, assembly);
        assembly.resolve("rigidity", rigidity());
        assembly.resolve("mass_per_area", massPerArea());
        assembly.resolve("coupling_number", couplingNumber());
    }

    /** D₁₁ or D₁₂. */
    private Complex bending(int column) {
        double inner = Math.pow(shimThickness, 3) / 12;
        double outer = Math.pow(shimThickness + 2 * piezoThickness, 3) / 12 - inner;
        return shim.planeStressModuli(ANYWHERE, Complex.ONE)
                .get(0, column)
                .multiply(inner)
                .add(piezo.stiffness() * (column == 0 ? 1 : piezo.poissonRatio()) * outer);
    }
}
