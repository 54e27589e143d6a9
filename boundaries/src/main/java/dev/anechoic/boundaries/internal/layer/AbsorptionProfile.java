package dev.anechoic.boundaries.internal.layer;

/** How a layer absorbs: the integral f of the absorption σ, over the depth as a fraction of the thickness. */
public interface AbsorptionProfile {
    /** f at a fraction of the thickness. A normal wave has fallen to exp(-f) there. */
    double integral(double depth);

    /** df/d(depth). */
    double rate(double depth);

    default boolean isHyperbolic() {
        return false;
    }

    /** f = -strength ln(1 - depth), which is exact for any wave that arrives, and needs no tuning. */
    static AbsorptionProfile hyperbolic(double strength) {
        return new AbsorptionProfile() {
            @Override
            public double integral(double depth) {
                return -strength * Math.log1p(-Math.min(depth, 1 - 1e-9));
            }

            @Override
            public double rate(double depth) {
                return strength / Math.max(1 - depth, 1e-9);
            }

            @Override
            public boolean isHyperbolic() {
                return true;
            }
        };
    }

    /** σ grows as a power of the depth, so that a normal wave comes back with the given reflection. */
    static AbsorptionProfile polynomial(int power, double reflection) {
        double whole = -Math.log(reflection) / 2;
        return new AbsorptionProfile() {
            @Override
            public double integral(double depth) {
                return whole * Math.pow(depth, power + 1);
            }

            @Override
            public double rate(double depth) {
                return whole * (power + 1) * Math.pow(depth, power);
            }
        };
    }
}
