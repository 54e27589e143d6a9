package dev.anechoic.studies.model;

import dev.anechoic.elements.lagrange.MeshGeometry;
import dev.anechoic.fem.model.Addition;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Coupling;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Opening;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.model.Tie;
import dev.anechoic.fem.model.UnsuitableException;
import dev.anechoic.fem.operator.Origin;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.plugin.Plugins;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.SolverException;
import dev.anechoic.studies.internal.examination.Examination;
import dev.anechoic.studies.internal.examination.FlatFacets;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;

/** Lets each part of a model add to the problem, in the order that their interfaces promise. */
final class ModelAssembler {
    private final Model model;
    private final Band band;
    private final Log log;
    private final Layout layout;

    ModelAssembler(Model model, Band band, Log log) {
        this.model = model;
        this.band = band;
        this.log = log;
        AssumedSymmetry.requireFollowers(model, band);
        layout = Placement.of(model, log);
    }

    Problem examined() {
        AssumedSymmetry.requireUniform(model, layout, band);
        Examination.ofLayout(layout, Model.isCell(layout), log);
        if (model.discretisation() instanceof MeshGeometry geometry) {
            FlatFacets.report(geometry, layout, log);
        }
        Problem problem = problem();
        Examination.ofProblem(problem, model::caseOf);
        return problem;
    }

    Problem problem() {
        log.resolve("order", layout.space().order());
        Assembly assembly = interior(log);
        for (Opening opening : layout.openings()) {
            Placement.under(
                    () -> attach(opening, assembly),
                    "exterior",
                    opening.boundary().groups().get(0));
        }
        for (int i = 0; i < model.sources().size(); i++) {
            Model.CaseSource entry = model.sources().get(i);
            Placement.under(
                    () -> entry.source().addTo(assembly.inCase(entry.caseName())), "sources", Integer.toString(i));
        }
        return assembly.build();
    }

    private Assembly interior(Log target) {
        Assembly assembly = new Assembly(layout, band, target);
        for (Region region :
                layout.regions().stream().filter(own -> !own.isFilm()).toList()) {
            Origin origin = new Origin(Origin.Kind.REGION, region.name(), Plugins.nameOf(region.physics()));
            Placement.under(() -> region.physics().addTo(region, assembly.as(origin)), "regions", region.name());
        }
        for (Layout.Condition entry : layout.conditions()) {
            String name = entry.boundary().name();
            Assembly view = assembly.as(new Origin(Origin.Kind.BOUNDARY, name, Plugins.nameOf(entry.condition())));
            Assembly inCase = model.caseOf(name).map(view::inCase).orElse(view);
            Placement.under(() -> entry.condition().apply(entry.boundary(), inCase), "boundaries", name);
        }
        for (Coupling coupling : ServiceLoader.load(Coupling.class)) {
            coupling.couple(assembly.as(new Origin(Origin.Kind.ADDITION, "interfaces", Plugins.nameOf(coupling))));
        }
        for (int i = 0; i < layout.ties().size(); i++) {
            Tie tie = layout.ties().get(i);
            Placement.under(() -> tie.addTo(assembly), "ties", Integer.toString(i));
        }
        for (int i = 0; i < model.additions().size(); i++) {
            Addition addition = model.additions().get(i);
            String index = Integer.toString(i);
            String type = addition.getClass().isSynthetic() ? "term" : Plugins.nameOf(addition);
            Placement.under(
                    () -> addition.addTo(assembly.as(new Origin(Origin.Kind.ADDITION, index, type))),
                    "attachments",
                    index);
        }
        return assembly;
    }

    private void attach(Opening opening, Assembly assembly) {
        try {
            opening.exterior().attach(opening.boundary(), assembly.as(opening.origin()));
        } catch (UnsuitableException refusal) {
            // In time, a treatment that attaches may still be refused for its complex terms.
            if (band.stepped() || !opening.exterior().getClass().isAnnotationPresent(Plugin.class)) {
                throw refusal;
            }
            List<String> others = new ArrayList<>();
            Plugins.all(Exterior.class).forEach((name, other) -> {
                if (!name.equals(opening.origin().type())
                        && !other.ladder().isEmpty()
                        && AssumedSymmetry.admits(other, assembly.ambient())
                        && serves(new Opening(opening.boundary(), other))) {
                    others.add(name);
                }
            });
            String advice = others.isEmpty() ? "" : " These would work here: " + String.join(", ", others) + ".";
            throw new InputException(refusal.getMessage() + advice, refusal);
        }
    }

    private boolean serves(Opening trial) {
        try {
            trial.exterior().attach(trial.boundary(), interior(new Log()).as(trial.origin()));
            return true;
        } catch (InputException | SolverException refusal) {
            return false;
        }
    }
}
