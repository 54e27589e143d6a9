package dev.anechoic.elements.internal.bem;

import dev.anechoic.fem.space.Ambient;
import java.util.Arrays;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The Green's function between an observer and a source, with its derivatives along their normals n and m. About an
 * axis it is the mean round the source's ring. It owns scratch space.
 */
final class GreenPair {
    // The places of the real parts of G, ∂G/∂m, ∂G/∂n and ∂²G/∂n∂m. Each imaginary part follows.
    static final int SINGLE = 0;
    static final int DIPOLE = 2;
    static final int ADJOINT = 4;
    static final int BOTH = 6;
    /** About an axis, the mean of G cos φ; elsewhere G. */
    static final int TURNED = 8;

    final double[] values = new double[10];
    final boolean ring;
    final Complex k;

    private final int dimension;
    private final @Nullable LossyGreenTable table;
    private final double squareRe;
    private final double squareIm;
    private final double[] radial = new double[4];
    private final RingRule arcs;
    private final double[] sums = new double[10];

    GreenPair(Ambient ambient, Complex k) {
        this(ambient, k, null);
    }

    GreenPair(Ambient ambient, Complex k, @Nullable LossyGreenTable table) {
        this.table = table;
        arcs = new RingRule(k.norm());
        this.k = k;
        ring = ambient.axisymmetric();
        dimension = ambient.physicalDimension();
        squareRe = k.square().getReal();
        squareIm = k.square().getImaginary();
    }

    /** Each point is its position and then its normal, from some place of an array. A normal may have any length. */
    void evaluate(double[] observer, int at, double[] source, int from) {
        if (ring) {
            roundRing(observer, at, source, from);
        } else {
            between(observer, at, source, from);
        }
    }

    private void between(double[] observer, int at, double[] source, int from) {
        double x = source[from] - observer[at];
        double y = source[from + 1] - observer[at + 1];
        double z = dimension == 2 ? 0 : source[from + 2] - observer[at + 2];
        double r = Math.sqrt(x * x + y * y + z * z);
        double inverse = 1 / r;
        if (table == null) {
            FreeSpaceGreen.at(dimension, k, r, radial);
        } else {
            table.at(r, radial);
        }
        double alongM = (x * source[from + 3] + y * source[from + 4] + z * source[from + 5]) * inverse;
        double alongN = -(x * observer[at + 3] + y * observer[at + 4] + z * observer[at + 5]) * inverse;
        double facing = observer[at + 3] * source[from + 3]
                + observer[at + 4] * source[from + 4]
                + observer[at + 5] * source[from + 5];
        // G'' = -k² G - (d - 1) G' / r.
        double both = alongM * alongN;
        double ofSlope = (facing + dimension * both) * inverse;
        values[SINGLE] = radial[0];
        values[SINGLE + 1] = radial[1];
        values[DIPOLE] = radial[2] * alongM;
        values[DIPOLE + 1] = radial[3] * alongM;
        values[ADJOINT] = radial[2] * alongN;
        values[ADJOINT + 1] = radial[3] * alongN;
        values[BOTH] = -ofSlope * radial[2] - both * (squareRe * radial[0] - squareIm * radial[1]);
        values[BOTH + 1] = -ofSlope * radial[3] - both * (squareRe * radial[1] + squareIm * radial[0]);
        values[TURNED] = radial[0];
        values[TURNED + 1] = radial[1];
    }

    private void roundRing(double[] observer, int at, double[] source, int from) {
        Arrays.fill(sums, 0);
        arcs.forEach(observer, at, source, from, (cosine, weight) -> {
            between(observer, at, arcs.turned, 0);
            values[TURNED] *= cosine;
            values[TURNED + 1] *= cosine;
            for (int i = 0; i < sums.length; i++) {
                sums[i] += weight * values[i];
            }
        });
        System.arraycopy(sums, 0, values, 0, sums.length);
    }
}
