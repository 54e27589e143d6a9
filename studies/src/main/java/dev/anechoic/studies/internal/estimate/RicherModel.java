package dev.anechoic.studies.internal.estimate;

import dev.anechoic.elements.lagrange.LagrangeSpace;
import dev.anechoic.elements.lagrange.MeshGeometry;
import dev.anechoic.elements.shell.Sheet;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.model.Continuum;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.meshio.domain.Smoothing;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.studies.internal.refinement.Singularities;
import dev.anechoic.studies.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The variants of a model that its error is found from: each is markedly more accurate in one respect, or in all. */
public final class RicherModel {
    /** Meshes of a higher order than this are taken as exact, unless their maker knows better. */
    private static final int HIGHEST_FITTED_ORDER = 3;

    private final Model model;
    private final Layout layout;
    private final Band band;

    public RicherModel(Model model, Layout layout, Band band) {
        this.model = model;
        this.layout = layout;
        this.band = band;
    }

    /** Whether a model has elements whose order matters: any but exact members. */
    public static boolean applies(Layout layout) {
        return layout.regions().stream()
                        .anyMatch(region -> region.physics() instanceof Continuum
                                || region.physics() instanceof Sheet
                                || region.dimension() > 1)
                || layout.regions().isEmpty();
    }

    /** Whether cells may differ in order: not where sides are paired node by node, nor in shells, whose strains are tied to one. */
    public static boolean admitsMixedOrders(Layout layout) {
        return layout.regions().stream().allMatch(region -> region.physics() instanceof Continuum)
                && layout.conditions().stream()
                        .noneMatch(entry -> entry.condition().reflection() == BoundaryCondition.Reflection.PERIODIC)
                && layout.openings().stream()
                        .noneMatch(opening -> opening.exterior().needsOneOrder())
                && !Model.isCell(layout);
    }

    public static int highestOrder(Mesh mesh) {
        return IntStream.range(0, mesh.cellCount()).anyMatch(cell -> mesh.shape(cell) == Shape.PYRAMID)
                ? LagrangeSpace.HIGHEST_PYRAMID_ORDER
                : LagrangeSpace.HIGHEST_CELL_ORDER;
    }

    /** The same cells on the truest shape that is known; the mesh itself if there is none better. */
    public static Mesh truerMesh(MeshGeometry geometry, Layout layout) {
        Mesh mesh = geometry.mesh();
        return geometry.truer().orElseGet(() -> {
            int order = IntStream.range(0, mesh.cellCount())
                    .map(cell -> mesh.type(cell).order())
                    .max()
                    .orElse(1);
            return order > HIGHEST_FITTED_ORDER
                    ? mesh
                    : Smoothing.of(mesh)
                            .keeping(layout::isOpen)
                            .order(2 * (order / 2 + 1))
                            .mesh();
        });
    }

    /** The same for the model's own mesh; none if its geometry is exact, as that of NURBS is. */
    public Optional<Mesh> truerMesh() {
        return model.discretisation() instanceof MeshGeometry geometry
                ? Optional.of(truerMesh(geometry, layout))
                : Optional.empty();
    }

    /** The furthest that a truer mesh lies from the model's own, over the size of the cell there. */
    double departure(Mesh truer) {
        return ((MeshGeometry) model.discretisation()).departure(truer);
    }

    boolean isOwn(Mesh mesh) {
        return ((MeshGeometry) model.discretisation()).mesh().equals(mesh);
    }

    /**
     * The model with more accurate exteriors: each treatment's own refinement, or else a reference in the place of all,
     * whichever is soundest. It is the model itself if they are exact, and none if nothing serves.
     */
    public Optional<Model> withBetterExteriors() {
        if (model.exteriors().values().stream().allMatch(own -> !own.radiates() || own.isExact(layout.space()))) {
            return Optional.of(model);
        }
        List<Exterior> references = Offers.all(Exterior.Purpose.REFERENCE, layout, band);
        List<Model> choices = new ArrayList<>(List.of(refined(references.get(0), own -> true)));
        references.forEach(reference ->
                choices.add(refined(reference, own -> own.meshedRegion().isPresent() || own.isExact(layout.space()))));
        return Offers.soundest(choices, choice -> choice, band).map(Offers.Choice::chosen);
    }

    /** The model with its own orders on a truer mesh. */
    public Model on(Mesh truer) {
        return model.discretisation(MeshGeometry.exact(truer).withOrders(orders(truer)));
    }

    /**
     * A variant of the model with higher orders, on a truer mesh if it is one of Lagrange cells. At a singular point the
     * error falls only as a power of the order, so the cells there gain more.
     *
     * @param steps what every cell gains
     */
    public Model enriched(Model variant, @Nullable Mesh truer, int steps) {
        if (truer == null || !(model.discretisation() instanceof MeshGeometry geometry)) {
            return variant.discretisation(model.discretisation().ofAnyOrder())
                    .order(layout.space().order() + 2);
        }
        int[] orders = orders(truer);
        int highest = highestOrder(truer);
        IntPredicate singular =
                admitsMixedOrders(layout) ? new Singularities(model, layout, geometry.mesh())::touches : cell -> false;
        for (int cell = 0; cell < orders.length; cell++) {
            int more = truer.dimension() == 3 ? Math.min(2, (orders[cell] + 1) / 2) : orders[cell];
            if (orders[cell] >= highest) {
                throw InputException.of("This mesh allows no order above %d.", highest);
            }
            orders[cell] = Math.min(highest, orders[cell] + (singular.test(cell) ? Math.max(steps, more) : steps));
        }
        return variant.discretisation(MeshGeometry.exact(truer).withOrders(orders));
    }

    private int[] orders(Mesh mesh) {
        return Optional.of(model.discretisation())
                .flatMap(own -> own instanceof MeshGeometry geometry ? geometry.orders() : Optional.<int[]>empty())
                .orElseGet(() -> IntStream.range(0, mesh.cellCount())
                        .map(cell -> layout.space().order())
                        .toArray());
    }

    private Model refined(Exterior reference, Predicate<Exterior> keepsItsKind) {
        Model refined = model;
        for (Map.Entry<String, Exterior> entry : model.exteriors().entrySet()) {
            Exterior own = entry.getValue();
            if (own.radiates()) {
                refined = refined.exterior(
                        entry.getKey(),
                        keepsItsKind.test(own) ? own.refined(layout.space()).orElse(reference) : reference);
            }
        }
        return refined;
    }
}
