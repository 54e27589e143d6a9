package dev.anechoic.elements.background;

import dev.anechoic.elements.internal.bem.ConicalWave;
import dev.anechoic.elements.internal.bem.FreeSpaceGreen;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.IncidentWave;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** Unit waves in a uniform medium, with their images in plane walls. */
public final class FreeWaves {
    private FreeWaves() {}

    /** exp(ik d·x). */
    public static IncidentWave.Values plane(double[] direction, Complex k, List<Image> images) {
        Complex ik = k.multiplyPlusI();
        double[][] headings =
                images.stream().map(image -> image.turn(direction)).toArray(double[][]::new);
        double[][] origins =
                images.stream().map(image -> image.move(new double[3])).toArray(double[][]::new);
        double[] signs = images.stream().mapToDouble(Image::sign).toArray();
        IncidentWave.Values waves = (position, sums) -> {
            for (int i = 0; i < headings.length; i++) {
                double path = Vectors.dot(headings[i], position) - Vectors.dot(headings[i], origins[i]);
                double size = signs[i] * (ik.getReal() == 0 ? 1 : Math.exp(ik.getReal() * path));
                double re = size * Math.cos(ik.getImaginary() * path);
                double im = size * Math.sin(ik.getImaginary() * path);
                sums[0] += re;
                sums[1] += im;
                for (int axis = 0; axis < 3; axis++) {
                    sums[2 + 2 * axis] += headings[i][axis] * (ik.getReal() * re - ik.getImaginary() * im);
                    sums[3 + 2 * axis] += headings[i][axis] * (ik.getReal() * im + ik.getImaginary() * re);
                }
            }
        };
        return new IncidentWave.Values() {
            @Override
            public void addAt(double[] position, double[] sums) {
                waves.addAt(position, sums);
            }

            @Override
            public IncidentWave.Values harmonic(int m) {
                return IncidentWave.Values.sum(IntStream.range(0, headings.length)
                        .mapToObj(i -> {
                            ConicalWave cone = new ConicalWave(
                                    k,
                                    headings[i],
                                    m,
                                    ik.multiply(-Vectors.dot(headings[i], origins[i]))
                                            .exp()
                                            .multiply(signs[i]));
                            return (IncidentWave.Values) (position, sums) -> cone.addAt(position[0], position[1], sums);
                        })
                        .toList());
            }
        };
    }

    /** The solution of ∇²G + k²G = -δ. */
    public static IncidentWave.Values point(double[] source, int dimension, Complex k, List<Image> images) {
        return (position, sums) -> {
            double[] green = new double[4];
            for (Image image : images) {
                double[] offset = Vectors.minus(position, image.move(source));
                double r = Vectors.norm(offset);
                // At the source itself the field has a value only on a line.
                if (r * k.norm() > 1e-10 || dimension == 1) {
                    FreeSpaceGreen.at(dimension, k, r, green);
                    double sign = image.sign();
                    for (int part = 0; part < 2; part++) {
                        sums[part] += sign * green[part];
                        for (int axis = 0; axis < 3; axis++) {
                            sums[2 + 2 * axis + part] +=
                                    sign * green[2 + part] * (offset[axis] / Math.max(r, Double.MIN_NORMAL));
                        }
                    }
                }
            }
        };
    }
}
