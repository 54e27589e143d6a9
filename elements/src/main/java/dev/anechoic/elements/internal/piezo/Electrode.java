package dev.anechoic.elements.internal.piezo;

import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.space.Element;
import java.util.List;

/** A patch of a bimorph that is at one voltage. It is one piece, unless the border of a periodic cell cuts it. */
public record Electrode(List<ElectrodePiece> pieces, List<Wire> wires) {
    public static Electrode of(List<Element> elements) {
        return new Electrode(List.of(new ElectrodePiece(elements, new double[3])), List.of());
    }

    public double area() {
        return pieces.stream().mapToDouble(ElectrodePiece::area).sum();
    }

    /**
     * Joins a piece to the one that its copy in the next cell touches.
     *
     * @param across repeats an unknown in that cell
     */
    public record Wire(int from, int to, Crossing across) {}

    /** Ties a copy to its source across one border. */
    @FunctionalInterface
    public interface Crossing {
        void tie(Assembly assembly, int copy, int source);
    }
}
