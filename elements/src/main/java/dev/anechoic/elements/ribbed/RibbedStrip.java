package dev.anechoic.elements.ribbed;

import dev.anechoic.solvers.support.Require;
import org.hipparchus.complex.Complex;

/** The waves along the ribs of a plate that is ribbed one way. The bays between them bend across their width alone. Frequencies are in Hz. */
public record RibbedStrip(Ribs ribs, Bay bay) {
    public RibbedStrip {
        Require.that(
                "bay",
                bay.addedMass() == 0
                        && bay.support() != Bay.Support.CANTILEVER
                        && bay.spans().isEmpty(),
                "must be bare and span the ribs, if they run one way");
    }

    /** The ribs bend together, and carry the bays' apparent mass. */
    public Complex flexural(double frequency) {
        Complex omega = new Complex(2 * Math.PI * frequency);
        return root(root(bridged()
                .at(omega)
                .multiply(bay.mass() * width())
                .add(ribs.mass())
                .multiply(omega.square())
                .divide(ribs.bending())));
    }

    /** The ribs twist together, against the bays' rotary inertia J* and spring C*. */
    public Complex torsional(double frequency) {
        Complex omega = new Complex(2 * Math.PI * frequency);
        Complex half = bay.wavenumber(omega).multiply(width() / 2);
        Complex sum = half.tanh().reciprocal().add(half.tan().reciprocal());
        Complex difference = half.tanh().reciprocal().subtract(half.tan().reciprocal());
        Complex inertia = sum.subtract(half.reciprocal().multiply(2))
                .divide(difference.multiply(half.square()).multiply(4));
        Complex spring = sum.multiply(half.square()).multiply(4).divide(difference);
        double polar = ribs.mass() * (ribs.width() * ribs.width() + ribs.height() * ribs.height()) / 12;
        return root(inertia.multiply(bay.mass() * Math.pow(width(), 3))
                .add(polar)
                .multiply(omega.square())
                .subtract(spring.multiply(bay.rigidity()).multiply(ribs.spacing() / (width() * width())))
                .divide(ribs.torsion()));
    }

    /** The ribs stay still, and a bay carries one of its clamped modes, counted from 1: k⁴ + 2Ak² = δ⁴ - δₙ⁴. */
    public Complex guided(double frequency, int mode) {
        double phase =
                width() * Math.pow(bay.mass() / bay.rigidity().getReal(), 0.25) * Math.sqrt(2 * Math.PI * cutOn(mode));
        double shape = phase * (Math.cosh(phase) - Math.cos(phase)) / (Math.sinh(phase) - Math.sin(phase));
        double slopes = shape * (shape - 2) / (width() * width());
        return root(bay.wavenumber(new Complex(2 * Math.PI * frequency))
                .square()
                .square()
                .add(slopes * slopes - Math.pow(phase / width(), 4))
                .sqrt()
                .subtract(slopes));
    }

    /** The frequency above which a guided mode travels. */
    public double cutOn(int mode) {
        return bridged()
                        .resonances()
                        .get(Require.between(
                                        "mode", mode, 1, bridged().resonances().size())
                                - 1)
                        .omega()
                / (2 * Math.PI);
    }

    /** The square root that decays, or else runs forwards. */
    static Complex root(Complex square) {
        Complex root = square.sqrt();
        return root.getImaginary() < -1e-12 * root.norm() ? root.negate() : root;
    }

    private double width() {
        return ribs.spacing() - ribs.width();
    }

    private BayResponse bridged() {
        return BayResponse.of(Bay.of(bay.material(), bay.thickness(), Bay.Support.BRIDGED), width(), width());
    }
}
