package dev.anechoic.studies.internal.tuning;

import dev.anechoic.fem.model.FilmSpace;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.space.Element;
import java.util.Arrays;

/**
 * Each cell's order before anything is solved, from its size and the wavelength (Bériot, Prinn and Gabard, "Efficient
 * implementation of high-order finite elements for Helmholtz problems").
 */
final class FirstOrders {
    /** Linear cells are tried only for a looser accuracy than this. */
    private static final double LINEAR = 0.1;

    /** Higher orders than this are reached only step by step. */
    private static final int HIGHEST = 9;

    /** So small a share of the cells may start one order too low. */
    private static final double FEW = 0.02;

    private FirstOrders() {}

    /**
     * The lowest orders that interpolate a plane wave to an accuracy, by the error 2 (kh/4)ᵖ⁺¹ / (p + 1)!.
     *
     * @param omega the highest angular frequency, which may be zero
     */
    static int[] of(Layout layout, double omega, double accuracy) {
        int[] orders = new int[layout.space().mesh().cellCount()];
        for (Region region : layout.regions()) {
            int[] cells = region.cells();
            for (int i = 0; i < cells.length; i++) {
                Element element = region.elements().get(i);
                double wavelength = omega > 0
                        ? region.physics().wavelength(element.centre(), omega).orElse(Double.POSITIVE_INFINITY)
                        : Double.POSITIVE_INFINITY;
                double quarter = Math.PI / 2 * element.meanEdge() / wavelength;
                int order = 1;
                for (double error = quarter * quarter;
                        order < HIGHEST && (error > accuracy || (order == 1 && accuracy < LINEAR));
                        order++) {
                    error *= quarter / (order + 2);
                }
                int cell = FilmSpace.carrierOf(layout.space(), cells[i]);
                orders[cell] = Math.max(orders[cell], order);
            }
        }
        return evened(orders);
    }

    /**
     * Neighbours share the higher of their orders, so one order for all costs no more where nearly all are at it or just
     * below. Cells of no region get the lowest order.
     */
    private static int[] evened(int[] orders) {
        int[] sorted = Arrays.stream(orders).filter(order -> order > 0).sorted().toArray();
        if (sorted.length == 0) {
            return Arrays.stream(orders).map(order -> 1).toArray();
        }
        int usual = sorted[sorted.length / 2];
        boolean even = sorted[0] >= usual - 1
                && sorted[sorted.length - 1] <= usual + 1
                && sorted[(int) ((1 - FEW) * (sorted.length - 1))] == usual;
        return Arrays.stream(orders)
                .map(order -> even ? usual : Math.max(order, sorted[0]))
                .toArray();
    }
}
