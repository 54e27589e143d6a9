package dev.anechoic.fem.space;

import java.util.List;

/**
 * A side of a cell as an element of its own.
 *
 * @param trace the functions that do not vanish on the side; its normal points out of the cell
 */
public record Face(Side side, Element trace) {
    public int cell() {
        return side.cell();
    }

    /** The outward unit normal at its centre. */
    public double[] normal() {
        return trace.middle().normal();
    }

    public static List<Element> traces(List<Face> faces) {
        return faces.stream().map(Face::trace).toList();
    }
}
