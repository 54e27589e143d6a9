package dev.anechoic.elements.ribbed;

import dev.anechoic.elements.internal.plate.ThinPlate;
import dev.anechoic.elements.shell.Sheet;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.Orthotropic;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.elements.structure.Resonator;
import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Quantity;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Text;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * A grid of ribs with thin bays, as an orthotropic plate whose mass depends on the frequency (Boutin, Fossat, Droz and
 * Ichchou, "Dynamics of ribbed plates with inner resonance: analytical homogenized models and experimental validation").
 * The ribs give all its stiffness, with the energy (Bₓ w,ₓₓ² + B_y w,yy² + H w,ₓy²) / 2. The mesh need not resolve them.
 */
@Plugin(
        name = "ribbed_plate",
        summary = "A homogenised grid of ribs with resonating bays, on a mesh that resolves no ribs.")
public record RibbedPlate(
        @Option(value = "The ribs that run along x.", required = true)
        Ribs alongX,

        @Option("The ribs that run along y; by default the same.") @Nullable
        Ribs alongY,

        @Option(value = "The plate between them.", required = true)
        Bay bay)
        implements Sheet, ThinPlate {
    /** A bay mode with less of the mass than this does not show. */
    private static final double SLIGHT = 1e-6;

    public RibbedPlate() {
        this(new Ribs(), null, new Bay());
    }

    /** The bay's undamped frequencies, in Hz, those of no mean motion included. */
    public double[] bayResonances() {
        return response().resonances().stream()
                .mapToDouble(mode -> mode.omega() / (2 * Math.PI))
                .toArray();
    }

    /** The effective mass at a frequency in Hz, in kg/m². */
    public Complex mass(double frequency) {
        return response()
                .at(new Complex(2 * Math.PI * frequency))
                .multiply(bay.mass())
                .add(gridMass());
    }

    /** The wavenumber at an angle from x, in radians. In a stop band it is complex. */
    public Complex wavenumber(double frequency, double angle) {
        double cosine = Math.pow(Math.cos(angle), 2);
        Complex rigidity = bending(0)
                .multiply(cosine * cosine)
                .add(bending(1).multiply(Math.pow(1 - cosine, 2)))
                .add(twisting().multiply(cosine * (1 - cosine)));
        return RibbedStrip.root(RibbedStrip.root(
                mass(frequency).multiply(Math.pow(2 * Math.PI * frequency, 2)).divide(rigidity)));
    }

    /** The bands of negative mass, each as its two ends in Hz. */
    public List<double[]> stopBands() {
        BayResponse response = response();
        double[] poles = response.resonances().stream()
                .filter(mode -> mode.share() > SLIGHT)
                .mapToDouble(BayResponse.Resonance::omega)
                .toArray();
        return IntStream.range(1, poles.length)
                .mapToObj(i -> new double[] {
                    poles[i - 1] / (2 * Math.PI),
                    BayResponse.root(
                                    omega -> gridMass() + bay.mass() * response.undamped(omega),
                                    poles[i - 1] * (1 + 1e-10),
                                    poles[i] * (1 - 1e-10))
                            / (2 * Math.PI)
                })
                .toList();
    }

    /** The orthotropic solid that bends as the grid does, and carries the bays as dead mass. */
    @Override
    public Elastic material() {
        double cube = Math.pow(alongX.height(), 3) / 12;
        double shear = twisting().getReal() / (4 * cube);
        return Elastic.of(
                        (gridMass() + bay.mass() * response().deadMass()) / alongX.height(),
                        new Orthotropic(
                                new double[] {
                                    bending(0).getReal() / cube, bending(1).getReal() / cube, shear
                                },
                                new double[] {shear, shear, shear},
                                new double[3]))
                .lossFactor(Math.abs(bending(0).add(bending(1)).getImaginary()
                        / bending(0).add(bending(1)).getReal()));
    }

    @Override
    public Property thickness() {
        return Property.of(alongX.height());
    }

    @Override
    public OptionalDouble wavelength(double[] position, double omega) {
        return OptionalDouble.of(2
                * Math.PI
                / Math.max(
                        wavenumber(omega / (2 * Math.PI), 0).norm(),
                        wavenumber(omega / (2 * Math.PI), Math.PI / 2).norm()));
    }

    /** Its motion, and the mean deflection of the bays with their masses. The plate's stresses would mean nothing. */
    @Override
    public List<Quantity> quantities(Ambient ambient) {
        return Stream.concat(
                        ThinPlate.super.quantities(ambient).stream()
                                .filter(quantity -> !quantity.name().equals("von_mises")),
                        Stream.of(Quantity.of(
                                        "bay_uz",
                                        "m",
                                        point -> point.value(Motion.DEFLECTION, 0)
                                                .multiply(response().at(point.omega()))
                                                .divide(response().deadMass()))
                                .shown()))
                .toList();
    }

    /** An analysis that needs a polynomial gets a field of oscillators for each bay mode, and any other gets ⟨φ⟩ itself. */
    @Override
    public void addTo(Region region, Assembly assembly) {
        ThinPlate.super.addTo(region, assembly);
        BayResponse response = response();
        List<BayResponse.Resonance> modes = response.resonances().stream()
                .filter(mode -> mode.share() > SLIGHT)
                .limit(5)
                .toList();
        boolean polynomial = assembly.band().reference() != null;
        double moved = polynomial
                ? -modes.stream().mapToDouble(BayResponse.Resonance::share).sum()
                : 1;
        Factor factor = polynomial
                ? Factor.INERTIA
                : omega -> response.at(omega).subtract(response.deadMass()).multiply(Factor.INERTIA.at(omega));
        assembly.add(
                List.of(Motion.DEFLECTION),
                region.elements(),
                List.of(WeakTerm.of(factor, (point, form) -> form.addMass(new Complex(moved * bay.mass())))));
        for (BayResponse.Resonance mode : polynomial ? modes : List.<BayResponse.Resonance>of()) {
            Resonator.on(
                            region.name(),
                            mode.share() * bay.mass(),
                            mode.share() * bay.mass() * mode.omega() * mode.omega())
                    .lossFactor(Math.abs(
                            bay.rigidity().getImaginary() / bay.rigidity().getReal()))
                    .addTo(assembly);
        }
        assembly.resolve(
                "stop_bands",
                stopBands().stream()
                        .limit(3)
                        .map(band -> List.of(band[0], band[1]))
                        .toList());
        if (assembly.band().highest() > 0) {
            warnOutsideRange(assembly.band().highest() / (2 * Math.PI), assembly.log());
        }
    }

    /** Warns if the ribs do not dominate the stiffness, or if a wave at a frequency is too short for them. */
    public void warnOutsideRange(double frequency, Log log) {
        if (bay.rigidity().norm() > 0.1 * Math.min(bending(0).norm(), bending(1).norm())) {
            log.warn(
                    "The bays are over a tenth as stiff as the ribs, and the homogenised plate leaves their stiffness out.");
        }
        double phase = Math.max(
                wavenumber(frequency, 0).norm() * across().spacing(),
                wavenumber(frequency, Math.PI / 2).norm() * alongX.spacing());
        if (phase > 1.5) {
            log.warn(
                    "At %s Hz a wave turns by %.1f rad from rib to rib, where the homogenised plate errs by several per cent. Mesh one cell and use 'dispersion'.",
                    Text.number(frequency), phase);
        }
    }

    private Ribs across() {
        return Objects.requireNonNullElse(alongY, alongX);
    }

    private BayResponse response() {
        return BayResponse.of(bay, across().spacing(), alongX.spacing());
    }

    private Complex bending(int axis) {
        return axis == 0
                ? alongX.bending().divide(alongX.spacing())
                : across().bending().divide(across().spacing());
    }

    private Complex twisting() {
        return alongX.torsion().divide(alongX.spacing()).add(across().torsion().divide(across().spacing()));
    }

    private double gridMass() {
        return alongX.mass() / alongX.spacing() + across().mass() / across().spacing();
    }
}
