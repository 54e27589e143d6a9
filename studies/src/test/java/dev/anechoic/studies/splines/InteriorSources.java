package dev.anechoic.studies.splines;

import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Source;
import dev.anechoic.fem.space.Element;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.harmonic.Response;
import dev.anechoic.studies.model.Model;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** The field of 27 point sources on a small grid inside a body, which is exact outside any body that holds them. */
record InteriorSources(double k, double spacing) implements Source {
    /** The flux of that field through the group {@code body}, in a fluid of unit density. */
    @Override
    public void addTo(Assembly assembly) {
        List<Element> body = assembly.layout().boundary("body").elements();
        assembly.load((vector, omega) -> vector.integrate(Acoustic.PRESSURE, body, point -> new Complex[] {
            sum(source -> {
                double[] offset = Vectors.minus(point.position(), source);
                double r = Vectors.norm(offset);
                return green(r).multiply(new Complex(-1 / r, k)).multiply(Vectors.dot(offset, point.normal()) / r);
            })
        }));
    }

    Complex at(double[] point) {
        return sum(source -> green(Vectors.distance(point, source)));
    }

    Complex far(double[] direction) {
        return sum(source ->
                new Complex(0, -k * Vectors.dot(direction, source)).exp().divide(4 * Math.PI));
    }

    Response solve(Model model) {
        return Harmonic.at(k / (2 * Math.PI))
                .solve(model.region("fluid", Acoustic.of(Fluid.of(1, 1))).source(this))
                .response();
    }

    private Complex green(double r) {
        return new Complex(0, k * r).exp().divide(4 * Math.PI * r);
    }

    private Complex sum(Function<double[], Complex> term) {
        return IntStream.range(0, 27)
                .mapToObj(n -> term.apply(Vectors.times(
                                spacing, Vectors.of(n % 3 - 1, Math.floorDiv(n, 3) % 3 - 1, Math.floorDiv(n, 9) - 1)))
                        .multiply(Math.cos(n)))
                .reduce(Complex.ZERO, Complex::add);
    }
}
