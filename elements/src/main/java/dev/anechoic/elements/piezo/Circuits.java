package dev.anechoic.elements.piezo;

import dev.anechoic.elements.internal.piezo.Electrode;
import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Gauge;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.operator.Blocks;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The terms of a shunt's circuits, and the gauge of their voltages. A piece of an electrode stores the energy (Q - θ ∫ ∇²w)² / 2C, where Q is the charge brought to it by the
 * circuit's branches and by wires from the other pieces. A wire has no impedance, so it keeps its two ends at one voltage. Each charge is scaled by 1 / √C of the whole electrode.
 *
 * @param voltages for each electrode, the weights of the unknowns in its voltage
 */
record Circuits(String group, List<Map<Integer, Double>> voltages) implements Gauge {
    static void add(Shunt shunt, PiezoPlate plate, List<Electrode> electrodes, Assembly assembly) {
        double[] capacitances = electrodes.stream()
                .mapToDouble(electrode -> plate.capacitancePerArea() * electrode.area())
                .toArray();
        List<Map<Factor, Double>> branches = branchesOf(shunt);
        int first = assembly.unknowns().extra(branches.size() * electrodes.size());
        Circuits circuits = new Circuits(shunt.group(), new ArrayList<>());
        List<int[]> unknowns = new ArrayList<>();
        List<double[]> weights = new ArrayList<>();
        for (int e = 0; e < electrodes.size(); e++) {
            List<Map<Integer, Double>> charges = charges(electrodes.get(e), plate, assembly);
            for (int branch = 0; branch < branches.size(); branch++) {
                charges.get(0).put(first + branch * electrodes.size() + e, Math.sqrt(capacitances[e]));
            }
            for (int piece = 0; piece < charges.size(); piece++) {
                double capacitance = plate.capacitancePerArea()
                        * electrodes.get(e).pieces().get(piece).area();
                unknowns.add(charges.get(piece).keySet().stream()
                        .mapToInt(Integer::intValue)
                        .toArray());
                weights.add(charges.get(piece).values().stream()
                        .mapToDouble(charge -> charge / Math.sqrt(capacitance))
                        .toArray());
                charges.get(piece).replaceAll((unknown, charge) -> charge / capacitance);
            }
            circuits.voltages.add(charges.get(0));
        }
        assembly.add(Factor.STIFFNESS, true, new Blocks(unknowns), (block, out) -> {
            double[] own = weights.get(block);
            for (int i = 0; i < own.length; i++) {
                for (int j = 0; j < own.length; j++) {
                    out.add(i, j, own[i] * own[j], 0);
                }
            }
        });
        for (int branch = 0; branch < branches.size(); branch++) {
            int start = first + branch * electrodes.size();
            Blocks charges = new Blocks(IntStream.range(0, electrodes.size())
                    .mapToObj(e -> new int[] {start + e})
                    .toList());
            branches.get(branch)
                    .forEach((factor, amount) -> assembly.add(
                            factor, true, charges, (block, out) -> out.add(0, 0, amount * capacitances[block], 0)));
        }
        assembly.gauge(circuits);
    }

    @Override
    public String name() {
        return "voltages";
    }

    @Override
    public List<String> columns() {
        return List.of("electrode", "re", "im");
    }

    @Override
    public List<List<Object>> read(Solution solution) {
        return IntStream.range(0, voltages.size())
                .mapToObj(e -> {
                    Complex voltage = voltages.get(e).entrySet().stream()
                            .map(entry ->
                                    solution.values().get(entry.getKey(), 0).multiply(entry.getValue()))
                            .reduce(Complex.ZERO, Complex::add);
                    return List.<Object>of(group + "." + (e + 1), voltage.getReal(), voltage.getImaginary());
                })
                .toList();
    }

    /** For each piece, the weights of the plate's and the wires' unknowns in the charge that it holds. */
    private static List<Map<Integer, Double>> charges(Electrode electrode, PiezoPlate plate, Assembly assembly) {
        List<Map<Integer, Double>> charges = electrode.pieces().stream()
                .map(piece -> piece.curvature(assembly.unknowns()))
                .toList();
        charges.forEach(own -> own.replaceAll((unknown, weight) -> -weight * plate.momentPerVolt()));
        double unit = Math.sqrt(plate.capacitancePerArea() * electrode.area());
        for (Electrode.Wire wire : electrode.wires()) {
            int source = assembly.unknowns().extra(2);
            charges.get(wire.from()).put(source, unit);
            charges.get(wire.to()).put(source + 1, -unit);
            wire.across().tie(assembly, source + 1, source);
        }
        return charges;
    }

    /** For each branch, its -iω Z as amounts of functions of the frequency. */
    private static List<Map<Factor, Double>> branchesOf(Shunt shunt) {
        Map<Factor, Double> series = new LinkedHashMap<>();
        Optional.ofNullable(shunt.inductance()).ifPresent(henries -> series.put(Factor.INERTIA, henries));
        Optional.ofNullable(shunt.resistance()).ifPresent(ohms -> series.put(Factor.DAMPING, ohms));
        List<Map<Factor, Double>> branches = new ArrayList<>(series.isEmpty() ? List.of() : List.of(series));
        Optional.ofNullable(shunt.parallelResistance()).ifPresent(ohms -> branches.add(Map.of(Factor.DAMPING, ohms)));
        Optional.ofNullable(shunt.admittance())
                .ifPresent(siemens -> branches.add(Map.of(
                        omega -> omega.multiplyMinusI().divide(siemens.at(new double[3], omega)), 1.0)));
        return branches;
    }
}
