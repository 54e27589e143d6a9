package dev.anechoic.elements.shell;

import dev.anechoic.elements.internal.spline.SpanBasis;
import dev.anechoic.elements.lagrange.LagrangeCell;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.MappedPoints;
import dev.anechoic.fem.space.Space;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** The surface of all a model's shells and plates, which gives each element its kinematics. */
final class Midsurface {
    /** Normals within 25° of each other belong to one smooth surface. At a sharper fold each side keeps its own. */
    private static final double SMOOTH = Math.cos(Math.toRadians(25));

    private final Space space;
    private final Map<Integer, List<double[]>> normals = new HashMap<>();
    private final Map<Sheet, ShellSection> sections = new ConcurrentHashMap<>();

    private Midsurface(Layout layout) {
        space = layout.space();
        for (Region region : regionsOf(layout)) {
            for (Element element : isSpline(region.elements().get(0)) ? List.<Element>of() : region.elements()) {
                double[][] own = normalsAtNodes(element);
                for (int a = 0; a < own.length; a++) {
                    normals.computeIfAbsent(element.nodes()[a], unused -> new ArrayList<>(2))
                            .add(own[a]);
                }
            }
        }
    }

    static Midsurface of(Layout layout) {
        return layout.remember(Midsurface.class, () -> new Midsurface(layout));
    }

    static List<Region> regionsOf(Layout layout) {
        return layout.regions().stream()
                .filter(region -> region.physics() instanceof Sheet && region.dimension() == 2)
                .toList();
    }

    static boolean isSpline(Element element) {
        return element.basis() instanceof SpanBasis;
    }

    ShellSection section(Sheet sheet, Element element) {
        return sections.computeIfAbsent(sheet, unused -> new ShellSection(sheet, element));
    }

    Kinematics kinematics(Sheet sheet, Element element) {
        List<double[]> axes = sheet.material().axes();
        double[] grain = axes == null ? Vectors.of(1) : Vectors.direction("axes", axes.get(0));
        // A flat sheet has its top towards +z, however its cells are numbered.
        boolean flat = sheet.translation().components() == 1 || space.ambient().dimension() == 2;
        int sense = flat && normalAtCentre(element)[2] < 0 ? -1 : 1;
        if (isSpline(element)) {
            return new KirchhoffLove(element, sense, grain);
        }
        double[][] own = normalsAtNodes(element);
        double[][] directors = new double[own.length][];
        for (int a = 0; a < own.length; a++) {
            double[] sum = new double[3];
            for (double[] other : Objects.requireNonNull(normals.get(element.nodes()[a]))) {
                double cosine = Vectors.dot(own[a], other);
                sum = Vectors.plus(sum, Math.abs(cosine) > SMOOTH ? sense * Math.signum(cosine) : 0, other);
            }
            directors[a] = Vectors.unit(sum);
        }
        return new MixedShell(
                element,
                Arrays.stream(element.nodes()).mapToObj(space::nodePosition).toArray(double[][]::new),
                directors,
                sense,
                grain,
                sheet.theory() == Theory.FULL_SHEAR);
    }

    static double[] normalAtCentre(Element element) {
        return normalsAt(element, Gauss.rule(element.shape(), 1))[0];
    }

    private static double[][] normalsAtNodes(Element element) {
        return normalsAt(
                element,
                LagrangeCell.ofField(element.shape(), element.basis().order()).nodes());
    }

    private static double[][] normalsAt(Element element, QuadratureRule points) {
        MappedPoints mapped = element.mapping().map(points);
        return IntStream.range(0, points.size())
                .mapToObj(q -> Vectors.unit(Vectors.cross(mapped.column(q, 1), mapped.column(q, 2))))
                .toArray(double[][]::new);
    }
}
