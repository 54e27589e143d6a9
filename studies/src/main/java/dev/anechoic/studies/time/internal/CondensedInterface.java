package dev.anechoic.studies.time.internal;

import dev.anechoic.fem.operator.Reduction;
import java.util.Arrays;

/**
 * The dual coupling of one explicit and one implicit subdomain on the same step, with its forces eliminated. The explicit
 * side answers a force at each shared unknown as a lone mass does, so the implicit side simply carries those masses. That
 * takes one sparse solve a step, and no dense matrix.
 */
final class CondensedInterface implements SubdomainCoupling {
    private final Subdomain explicit;
    private final ImplicitSubdomain implicit;
    private final int[] rows;

    /** The force at each of those rows that changes the explicit side's velocity by one. */
    private final double[] impedances;

    private final double[] amounts;

    /** The explicit subdomain has been started, and this starts the other. */
    CondensedInterface(Subdomain explicit, ImplicitSubdomain implicit, Reduction reduction) {
        this.explicit = explicit;
        this.implicit = implicit;
        rows = Arrays.stream(explicit.own)
                .filter(row -> implicit.share.unknowns.get(row) && !reduction.isFixed(row))
                .toArray();
        impedances = new double[rows.length];
        amounts = new double[rows.length];
        explicit.flexibility(rows, (i, j, value, unused) -> impedances[i] = 1 / value);
        implicit.carry(rows, impedances, explicit.velocity);
        implicit.start(explicit.step);
    }

    @Override
    public void advance(int count, double step, int substeps) {
        explicit.advance(count * step);
        implicit.advance(count * step);
        for (int i = 0; i < rows.length; i++) {
            amounts[i] = impedances[i] * (implicit.velocity[rows[i]] - explicit.velocity[rows[i]]);
        }
        explicit.push(rows, amounts);
    }
}
