package dev.anechoic.elements.acoustic;

import dev.anechoic.fem.form.Property;
import java.util.Optional;
import org.hipparchus.complex.Complex;

/** A law that gives a fluid from a few figures, such as the air in a porous material: a plug-in, chosen by a material's {@code type}. */
public interface FluidModel {
    /** The density and the bulk modulus at an angular frequency. */
    Medium at(Complex omega);

    /** The fluid that fills its pores or channels. */
    Fluid fluid();

    /** Why it does not hold at a frequency in Hz, if it does not: a clause for a warning. */
    default Optional<String> doubtAt(double frequency) {
        return Optional.empty();
    }

    /** The same for the impedance of an endless depth of it, which may hold further. */
    default Optional<String> surfaceDoubtAt(double frequency) {
        return doubtAt(frequency);
    }

    /** The fluid that it acts as. */
    default Fluid equivalent() {
        return new Fluid(new ModelledProperty(this, true), new ModelledProperty(this, false), Property.of(0));
    }

    /** A fluid at one frequency. */
    record Medium(Complex density, Complex modulus) {
        public Complex speed() {
            return modulus.divide(density).sqrt();
        }

        /** ρc. */
        public Complex impedance() {
            return density.multiply(speed());
        }
    }
}
