package dev.anechoic.boundaries.internal.lattice;

import dev.anechoic.boundaries.surface.OpenSurface;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.UnsuitableException;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How a user names the cell that repeats beyond a boundary: by its periods, by a group, or not at all, which takes the
 * elements next to the boundary.
 */
public record CellChoice(List<Double> period, @Nullable String group) {
    public CellChoice {
        Require.that(
                "period",
                period.isEmpty() || (period.size() == 2 && period.stream().allMatch(length -> length > 0)),
                "needs two positive lengths, along x and y");
        Require.that("cell", period.isEmpty() || group == null, "cannot be given with 'period'");
    }

    /** Refuses a model that is not plane, or an analysis with no frequency. */
    public static OpenSurface surface(Boundary boundary, Assembly assembly, String treatment) {
        OpenSurface surface = new OpenSurface(boundary, assembly, treatment);
        if (surface.ambient().dimension() != 2 || surface.ambient().axisymmetric()) {
            throw new UnsuitableException(
                    "'%s' needs a plane 2D model whose mesh repeats along '%s'.", treatment, boundary);
        }
        surface.requireFrequency();
        return surface;
    }

    /** The cell beside a straight side. Its first axis is the outward normal, and its second runs along the side. */
    public RepeatingCell beside(OpenSurface surface, StraightSide side, String treatment) {
        Layout layout = surface.assembly().layout();
        for (CellRectangle frame : candidates(layout.space(), side, treatment)) {
            Optional<RepeatingCell> cell = RepeatingCell.in(layout, frame, surface.field());
            if (cell.isPresent()) {
                return cell.get();
            }
        }
        throw new UnsuitableException(
                "'%s' needs a mesh that repeats a rectangular cell with matching sides, and finds none %s. Mesh with equal rectangles there, or give the cell's 'period'.",
                treatment,
                group != null
                        ? "in '" + group + "'"
                        : "beside '" + surface.boundary() + "' at " + Text.point(side.start()));
    }

    /** Refuses faces behind which the medium is not the cell's, unless the user named the cell. */
    public void requireContinued(RepeatingCell cell, List<Face> faces, String treatment) {
        for (Face face : group == null ? faces : List.<Face>of()) {
            if (!cell.continues(face.cell())) {
                throw new UnsuitableException(
                        "'%s' needs the medium to repeat along the boundary, but it changes near %s. If it is periodic, give its 'period'.",
                        treatment, Text.point(face.trace().centre()));
            }
        }
    }

    private List<CellRectangle> candidates(Space space, StraightSide side, String treatment) {
        double[][] axes = {side.normal(), side.tangent()};
        if (group != null) {
            return List.of(CellRectangle.around(
                    space,
                    Element.nodesOf(space.elements(space.mesh().group(group).cells())),
                    axes));
        }
        List<double[]> sizes = new ArrayList<>();
        if (period.isEmpty()) {
            Face first = side.faces().get(0);
            double depth = CellRectangle.around(
                            space, space.element(first.cell()).nodes(), axes)
                    .lengths()[0];
            double width =
                    CellRectangle.around(space, first.trace().nodes(), axes).lengths()[1];
            sizes.addAll(List.of(
                    new double[] {depth, width}, new double[] {2 * depth, width}, new double[] {2 * depth, 2 * width}));
        } else if (Math.abs(side.normal()[0] * side.normal()[1]) < CellRectangle.SAME) {
            int across = Math.abs(side.normal()[0]) > 0.5 ? 0 : 1;
            sizes.add(new double[] {period.get(across), period.get(1 - across)});
        } else {
            throw new UnsuitableException(
                    "'%s' takes a 'period' only for sides along x and y. Name the 'cell' as a group.", treatment);
        }
        return sizes.stream()
                .map(size -> new CellRectangle(Vectors.plus(side.start(), -size[0], side.normal()), axes, size))
                .toList();
    }
}
