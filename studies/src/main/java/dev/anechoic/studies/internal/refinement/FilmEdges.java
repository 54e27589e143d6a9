package dev.anechoic.studies.internal.refinement;

import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.model.FilmSpace;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Joints;
import dev.anechoic.fem.space.Side;
import dev.anechoic.fem.space.Space;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Where the field on a film may be singular: at the rims of screens, at folds and junctions, and where the condition changes. */
final class FilmEdges {
    private FilmEdges() {}

    /**
     * The vertices of each such edge, rising; in 2D, each has one.
     *
     * @param mesh the model's own
     * @param sharp the cosine of the least turn that makes a fold
     */
    static List<List<Integer>> of(Layout layout, Mesh mesh, double sharp) {
        Space space = layout.space();
        int[] cells = IntStream.range(0, mesh.cellCount())
                .filter(cell -> !FilmSpace.backsOn(space, cell).isEmpty())
                .toArray();
        List<List<Side>> backs = Arrays.stream(cells)
                .mapToObj(cell -> FilmSpace.backsOn(space, cell))
                .toList();
        List<Element> faces =
                backs.stream().map(own -> space.element(own.get(0).cell())).toList();
        Map<Side, BoundaryCondition> conditions = new HashMap<>();
        layout.conditions()
                .forEach(entry ->
                        entry.boundary().faces().forEach(face -> conditions.put(face.side(), entry.condition())));
        List<List<Integer>> edges = new ArrayList<>();
        for (List<Side> joint : Joints.of(faces)) {
            Side one = joint.get(0);
            Side other = joint.get(joint.size() - 1);
            boolean screen = backs.get(one.cell()).size() == 2;
            double cosine = Vectors.dot(
                    Joints.middle(faces.get(one.cell()), one.index()).normal(),
                    Joints.middle(faces.get(other.cell()), other.index()).normal());
            if ((joint.size() == 1 && screen)
                    || joint.size() > 2
                    || (screen ? Math.abs(cosine) : cosine) < sharp
                    || !Objects.equals(
                            conditions.get(backs.get(one.cell()).get(0)),
                            conditions.get(backs.get(other.cell()).get(0)))) {
                edges.add(Arrays.stream(new Side(cells[one.cell()], one.index()).vertices(mesh))
                        .sorted()
                        .boxed()
                        .toList());
            }
        }
        return edges;
    }
}
