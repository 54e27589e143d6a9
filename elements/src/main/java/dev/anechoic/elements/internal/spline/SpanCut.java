package dev.anechoic.elements.internal.spline;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.space.Basis;

/** All the functions of a span, on a side across which they are smooth. */
public record SpanCut(Basis whole, int side) implements Basis {
    @Override
    public Shape shape() {
        return whole.shape().sideShape(side);
    }

    @Override
    public int size() {
        return whole.size();
    }

    @Override
    public int order() {
        return whole.order();
    }

    @Override
    public void evaluate(double[] point, double[] out) {
        Shape outer = whole.shape();
        int size = size();
        double[] all = new double[(outer.dimension() + 1) * size];
        whole.evaluate(outer.fromSide(side, point), all);
        System.arraycopy(all, 0, out, 0, size);
        for (int own = 0; own < shape().dimension(); own++) {
            double[] tangent =
                    Vectors.minus(outer.fromSide(side, Vectors.of(1 - own, own)), outer.fromSide(side, new double[3]));
            for (int a = 0; a < size; a++) {
                out[(own + 1) * size + a] = 0;
                for (int d = 0; d < outer.dimension(); d++) {
                    out[(own + 1) * size + a] += tangent[d] * all[(d + 1) * size + a];
                }
            }
        }
    }
}
