package dev.anechoic.fem.model;

import dev.anechoic.fem.form.Property;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** What drives a model: a plug-in, chosen by the {@code type} of an entry of {@code sources}. */
public interface Source {
    /** Adds its loads. Everything else is in place. */
    void addTo(Assembly assembly);

    /** The directions that its plane waves travel in, if it is made of such. */
    default List<double[]> directions() {
        return List.of();
    }

    /** Those, and the directions in which its shear waves move. It is its own image in a plane that none of them crosses. */
    default List<double[]> headings(Layout layout) {
        return directions();
    }

    /** A source that is one incident plane wave. Analyses without a mesh read it as such. */
    interface Plane extends Source {
        /** A unit vector. */
        double[] direction();

        /** Its value at the origin. */
        Complex amplitude();

        @Override
        default List<double[]> directions() {
            return List.of(direction());
        }
    }

    /** A source that may act at one point, towards which cells are graded. */
    interface Point extends Source {
        /** The point where it acts, if it is given by one. */
        double @Nullable [] at();

        /** The speed at which it moves along z, in m/s. */
        default double speed() {
            return 0;
        }
    }

    /** A source that is a force and a moment, by their components. Analyses in closed form read it as such. */
    interface Concentrated extends Point {
        @Override
        double @Nullable [] at();

        List<Property> value();

        List<Property> moment();
    }
}
