package dev.anechoic.elements.internal.periodic;

import dev.anechoic.fem.model.Addition;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.FollowsWavenumber;
import dev.anechoic.fem.model.Layout;
import java.util.ArrayList;
import java.util.List;

/** The borders of a model that is one cell of a lattice. Parts that cross a border note here which of their own unknowns repeat across it. */
public final class PeriodicBorders {
    private final List<double[]> vectors;
    private final List<Joint> joints = new ArrayList<>();

    private PeriodicBorders(List<double[]> vectors) {
        this.vectors = vectors;
    }

    /** Gives a layout the borders of any {@link Neighbours} among its model's additions. */
    public static void mark(Layout layout, List<Addition> additions) {
        for (Addition addition : additions) {
            if (addition instanceof Neighbours cell) {
                layout.remember(PeriodicBorders.class, () -> new PeriodicBorders(cell.vectors));
            }
        }
    }

    /** Those of a layout; there are none unless an analysis has made it a cell. */
    public static PeriodicBorders of(Layout layout) {
        return layout.remember(PeriodicBorders.class, () -> new PeriodicBorders(List.of()));
    }

    public List<double[]> vectors() {
        return vectors;
    }

    public synchronized void join(Joint joint) {
        joints.add(joint);
    }

    public synchronized List<Joint> joints() {
        return List.copyOf(joints);
    }

    /** Marks a model as one cell, by the vectors to its neighbours, one of each opposite pair. */
    public record Neighbours(List<double[]> vectors) implements Addition, FollowsWavenumber {
        @Override
        public void addTo(Assembly assembly) {
            // It has no terms: the parts that cross a border add their own.
        }
    }

    /** An unknown that repeats another, one of the vectors further on. */
    public record Joint(int copy, int source, int vector) {}
}
