package dev.anechoic.elements.internal.bem;

import dev.anechoic.fem.space.Ambient;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;

/** How a surface surrounds a point. */
public final class SolidAngle {
    private SolidAngle() {}

    /** Whether a point is inside the closed surface that some faces make with their images, themselves among those. */
    public static boolean encloses(List<SurfacePanel> faces, List<? extends Isometry> images, double[] point) {
        double[] turns = {0};
        for (Isometry image : images) {
            Ambient ambient = faces.get(0).face().ambient();
            Kernel kernel = Kernel.near(
                    new Ambient(ambient.dimension(), ambient.axisymmetric()), Complex.ZERO, image.move(point));
            for (SurfacePanel whole : faces) {
                whole.visitRoughlyClearOf(kernel.focus(), panel -> {
                    double[] one = new double[2 * panel.size()];
                    Arrays.setAll(one, i -> 1 - i % 2);
                    turns[0] +=
                            kernel.integrate(panel, one, new double[one.length]).getReal();
                });
            }
        }
        return Math.abs(turns[0]) > 0.5;
    }
}
