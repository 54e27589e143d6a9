package dev.anechoic.elements.acoustic;

import dev.anechoic.fem.model.Load;
import dev.anechoic.fem.model.LoadVector;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.IntegrationPoint;
import java.util.List;
import java.util.function.Function;
import org.hipparchus.complex.Complex;

/**
 * The load of a vibrating wall.
 *
 * @param inward gives the velocity into the fluid, at the points of the faces' own rules, for an angular frequency
 */
record WallMotion(String group, List<Face> faces, Function<Complex, Function<IntegrationPoint, Complex>> inward)
        implements Load {
    @Override
    public void addTo(LoadVector vector, Complex omega) {
        Function<IntegrationPoint, Complex> velocity = inward.apply(omega);
        vector.integrate(Acoustic.PRESSURE, Face.traces(faces), point ->
                new Complex[] {velocity.apply(point).multiply(omega.multiplyMinusI())});
    }
}
