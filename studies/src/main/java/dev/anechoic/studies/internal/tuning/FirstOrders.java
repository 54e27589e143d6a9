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

    private FirstOrders() {}

    /**
     * The lowest orders that interpolate a plane wave to an accuracy, by the error 2 (kh/4)ᵖ⁺¹ / (p + 1)!.
     *
     * @param omega the highest angular frequency, which may be zero
     */
    static int[] of(Layout layout, double omega, double accuracy) {
        int[] orders = new int[layout.space().mesh().cellCount()];
        Arrays.fill(orders, 1);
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
        return orders;
    }
}
