package dev.anechoic.studies.internal.output;

import dev.anechoic.elements.background.OpenSpace;
import dev.anechoic.elements.scalar.ScalarMedium;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.IncidentWave;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.LoadCase;
import dev.anechoic.fem.model.Opening;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.Side;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/** The shares of a plane wave's power on a panel that go through it, and that are absorbed. */
final class PanelTransmission {
    private final Layout layout;
    private final List<Element> panel;
    private final List<String> receivers;

    PanelTransmission(Problem problem, Outputs.Panel asked) {
        layout = problem.layout();
        panel = layout.boundary(asked.panel()).elements();
        Require.that(
                "panel",
                panel.get(0).shape().dimension() == layout.space().ambient().dimension() - 1,
                "must be a group of faces: a shell, a sheet, or the side of a solid that the sound falls on");
        Map<String, List<String>> sides = new LinkedHashMap<>();
        for (Opening opening : layout.openings()) {
            Stream.concat(
                            opening.boundary().groups().stream(),
                            layout.regionsOn(opening.boundary()).stream().map(Region::name))
                    .distinct()
                    .forEach(name -> sides.computeIfAbsent(name, unused -> new ArrayList<>())
                            .add(opening.boundary().name()));
        }
        receivers = Require.entry("open boundary", asked.into(), sides, "into");
        for (LoadCase loadCase : problem.cases()) {
            Set<Side> lit =
                    sourceSide(loadCase).faces().stream().map(Face::side).collect(Collectors.toSet());
            Require.that(
                    "into",
                    layout.openings().stream()
                            .filter(opening ->
                                    receivers.contains(opening.boundary().name()))
                            .noneMatch(opening -> opening.boundary().faces().stream()
                                    .map(Face::side)
                                    .anyMatch(lit::contains)),
                    "must lie behind a baffle, on the side that the sound does not come from. Give the two sides open boundaries of their own");
        }
    }

    /** Its row of the table that ports write too. What is not transmitted or absorbed counts as reflected. */
    Table read(double frequency, OutputContext reading, double absorbed) {
        Solution solution = reading.solution();
        IncidentWave wave = solution.loadCase().waves().get(0);
        double[] direction = wave.direction().orElseThrow();
        ScalarMedium medium = sourceSide(solution.loadCase()).mediumAlong(Vectors.times(-1, direction));
        double[] place = panel.get(0).centre();
        double intensity = Math.pow(wave.amplitude().norm(), 2)
                / 2
                * medium.conductance(place, solution.omega())
                        .divide(medium.speed(place, solution.omega()))
                        .getReal();
        double incident = intensity * layout.symmetricCopies() * areaSeenAlong(direction);
        double transmitted = reading.powers().entrySet().stream()
                .filter(entry -> receivers.contains(entry.getKey()))
                .mapToDouble(Map.Entry::getValue)
                .sum();
        Table table = Table.of(
                "transmission",
                "frequency",
                "case",
                "incident_power",
                "reflection",
                "transmission",
                "transmission_loss_db",
                "absorption");
        if (incident > 0) {
            table.add(
                    frequency,
                    solution.loadCase().name(),
                    incident,
                    1 - (transmitted + absorbed) / incident,
                    transmitted / incident,
                    Decibels.cellOf(incident / transmitted),
                    absorbed / incident);
        }
        return table;
    }

    private double areaSeenAlong(double[] direction) {
        double area = 0;
        for (Element face : panel) {
            IntegrationPoint point = new IntegrationPoint(face, face.rule(), Complex.ZERO);
            for (int q = 0; q < face.rule().size(); q++) {
                area += point.moveTo(q).weightReal() * Math.abs(Vectors.dot(point.normal(), direction));
            }
        }
        return area;
    }

    private OpenSpace sourceSide(LoadCase loadCase) {
        return loadCase.waves().stream()
                .filter(only -> loadCase.waves().size() == 1)
                .flatMap(wave -> wave.direction().stream())
                .flatMap(direction -> OpenSpace.allOf(layout, "A transmission loss").stream()
                        .filter(space -> space.isVisible(Vectors.times(-1, direction))))
                .findFirst()
                .orElseThrow(() -> InputException.of(
                        "A panel's transmission loss needs one 'plane_wave' or 'diffuse_field' in each case, which '%s' has not. Ports give theirs without being asked.",
                        loadCase.name()));
    }
}
