package dev.anechoic.elements.internal.slit;

import dev.anechoic.fem.model.FilmSpace;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.Space;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the two sides of the sheets that part a fluid. */
public final class Slits {
    private Slits() {}

    /** The nodes that some nodes are, or are copies of. */
    public static int[] originals(Space space, int[] nodes) {
        if (space instanceof FilmSpace film) {
            return originals(
                    film.whole(), Arrays.stream(nodes).map(film::original).toArray());
        }
        return space instanceof SlitSpace slit ? slit.originals(nodes) : nodes;
    }

    /** Those of some faces that lie back to back, each pair once. */
    public static List<Pair> pairs(Space space, List<Face> faces) {
        Map<List<Integer>, Face> single = new HashMap<>();
        List<Pair> pairs = new ArrayList<>();
        for (Face back : faces) {
            int[] copies = back.trace().nodes();
            List<Integer> shared =
                    Arrays.stream(originals(space, copies)).boxed().toList();
            Face front = single.put(shared.stream().sorted().toList(), back);
            if (front != null) {
                pairs.add(new Pair(
                        front,
                        back,
                        Arrays.stream(originals(space, front.trace().nodes()))
                                .map(node -> copies[shared.indexOf(node)])
                                .toArray()));
            }
        }
        return pairs;
    }

    /**
     * Two faces that lie back to back.
     *
     * @param backNodes the node on the back that has each of the front's functions
     */
    public record Pair(Face front, Face back, int[] backNodes) {}
}
