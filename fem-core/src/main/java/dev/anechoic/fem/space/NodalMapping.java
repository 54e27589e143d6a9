package dev.anechoic.fem.space;

import dev.anechoic.fem.quadrature.QuadratureRule;

/**
 * The map x = Σ N_a x_a.
 *
 * @param coordinates x, y and z for each function of the basis
 */
public record NodalMapping(Basis basis, double[] coordinates) implements Mapping {
    @Override
    public MappedPoints map(QuadratureRule points) {
        Tabulation table = basis.tabulate(points);
        double[] mapped = new double[MappedPoints.STRIDE * points.size()];
        for (int point = 0; point < points.size(); point++) {
            for (int channel = 0; channel < table.channelCount(); channel++) {
                combine(table.data(), table.offset(channel, point), mapped, MappedPoints.offset(point, channel));
            }
        }
        return new MappedPoints(mapped, null, null);
    }

    private void combine(double[] functions, int from, double[] mapped, int to) {
        double x = 0;
        double y = 0;
        double z = 0;
        for (int a = 0, at = 0; at < coordinates.length; a++, at += 3) {
            double function = functions[from + a];
            x += function * coordinates[at];
            y += function * coordinates[at + 1];
            z += function * coordinates[at + 2];
        }
        mapped[to] = x;
        mapped[to + 1] = y;
        mapped[to + 2] = z;
    }
}
