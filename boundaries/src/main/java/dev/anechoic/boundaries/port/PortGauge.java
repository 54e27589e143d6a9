package dev.anechoic.boundaries.port;

import dev.anechoic.boundaries.internal.guide.GuideEnd;
import dev.anechoic.boundaries.internal.guide.GuidedWave;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Gauge;
import dev.anechoic.fem.model.Load;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.operator.Origin;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** The amplitude and power of each travelling mode at all the ports of a model. */
final class PortGauge implements Gauge {
    private final Map<GuideEnd, PoleSelection> ports = new LinkedHashMap<>();
    private volatile @Nullable Measured latest;

    private PortGauge() {}

    /** Joins a port to the model's one gauge. */
    static void add(Assembly assembly, GuideEnd guide, PoleSelection tuning) {
        PortGauge gauge = assembly.gauges().stream()
                .filter(PortGauge.class::isInstance)
                .map(PortGauge.class::cast)
                .findFirst()
                .orElseGet(PortGauge::new);
        if (gauge.ports.isEmpty()) {
            assembly.gauge(gauge);
            assembly.gauge(gauge.new Balance());
        }
        gauge.ports.put(guide, tuning);
    }

    @Override
    public String name() {
        return "ports";
    }

    @Override
    public List<String> columns() {
        return List.of(
                "port",
                "mode",
                "k_re",
                "k_im",
                "incident_re",
                "incident_im",
                "outgoing_re",
                "outgoing_im",
                "incident_power",
                "outgoing_power",
                "power_ratio",
                "name");
    }

    @Override
    public List<List<Object>> read(Solution solution) {
        List<Passage> passages = measure(solution);
        double incident = passages.stream().mapToDouble(Passage::incidentPower).sum();
        return passages.stream()
                .map(passage -> List.<Object>of(
                        passage.port,
                        passage.mode,
                        passage.wavenumber.getReal(),
                        passage.wavenumber.getImaginary(),
                        passage.incident.getReal(),
                        passage.incident.getImaginary(),
                        passage.outgoing.getReal(),
                        passage.outgoing.getImaginary(),
                        passage.incidentPower,
                        passage.outgoingPower,
                        incident > 0 ? passage.outgoingPower / incident : Double.NaN,
                        passage.name))
                .toList();
    }

    private List<Passage> measure(Solution solution) {
        Measured known = latest;
        if (known == null || !known.solution.equals(solution)) {
            DenseMatrix flux = solution.problem()
                    .operator()
                    .where(term -> term.origin().kind() != Origin.Kind.EXTERIOR)
                    .times(solution.omega(), solution.values());
            known = new Measured(
                    solution,
                    ports.entrySet().stream()
                            .flatMap(port -> measure(solution, flux, port.getKey(), port.getValue()).stream())
                            .toList());
            latest = known;
        }
        return known.passages;
    }

    private static List<Passage> measure(Solution solution, DenseMatrix flux, GuideEnd guide, PoleSelection tuning) {
        double omega = solution.omega().getReal();
        tuning.verify(omega);
        PortModes modes = PortModes.of(guide, omega);
        DenseMatrix amplitudes =
                modes.amplitudes(solution.values().selectRows(guide.unknowns()), flux.selectRows(guide.unknowns()));
        double copies = solution.problem().layout().symmetricCopies();
        List<Passage> passages = new ArrayList<>();
        List<String> names = modes.names(modes.outgoing());
        for (int i = 0; i < modes.outgoing().size(); i++) {
            Complex incident = Complex.ZERO;
            for (Load load : solution.loadCase().loads()) {
                if (load instanceof PortMode.Incidence given
                        && given.guide().name().equals(guide.name())
                        && given.placeAmong(modes) == i) {
                    incident = incident.add(given.source().amplitude());
                }
            }
            GuidedWave wave = modes.outgoing().get(i);
            double arriving =
                    i < modes.incoming().size() ? -modes.incoming().get(i).power() * Math.pow(incident.norm(), 2) : 0;
            passages.add(new Passage(
                    guide.name(),
                    i + 1,
                    names.get(i),
                    wave.wavenumber(),
                    incident,
                    amplitudes.get(i, 0),
                    copies * arriving + 0.0,
                    copies * wave.power() * Math.pow(amplitudes.get(i, 0).norm(), 2)));
        }
        return passages;
    }

    private record Passage(
            String port,
            int mode,
            String name,
            Complex wavenumber,
            Complex incident,
            Complex outgoing,
            double incidentPower,
            double outgoingPower) {}

    private record Measured(Solution solution, List<Passage> passages) {}

    /** The shares of the incident power that go back through the driven ports, and on through the others. With no way on, there is no transmission loss. */
    private final class Balance implements Gauge {
        @Override
        public String name() {
            return "transmission";
        }

        @Override
        public List<String> columns() {
            return List.of("incident_power", "reflection", "transmission", "transmission_loss_db", "absorption");
        }

        @Override
        public List<List<Object>> read(Solution solution) {
            List<Passage> passages = measure(solution);
            double incident =
                    passages.stream().mapToDouble(Passage::incidentPower).sum();
            Set<String> driven = passages.stream()
                    .filter(passage -> passage.incidentPower > 0)
                    .map(Passage::port)
                    .collect(Collectors.toSet());
            double back = passages.stream()
                    .filter(passage -> driven.contains(passage.port))
                    .mapToDouble(Passage::outgoingPower)
                    .sum();
            double onward = passages.stream()
                    .filter(passage -> !driven.contains(passage.port))
                    .mapToDouble(Passage::outgoingPower)
                    .sum();
            return incident > 0
                    ? List.of(List.of(
                            incident,
                            back / incident,
                            onward / incident,
                            onward > 0 ? -10 * Math.log10(onward / incident) : Double.NaN,
                            1 - (back + onward) / incident))
                    : List.of();
        }
    }
}
