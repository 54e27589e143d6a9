package dev.anechoic.elements.piezo;

import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Gauge;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.operator.Blocks;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The terms of a shunt's circuits, and the gauge of their voltages. An electrode stores the energy (Q - T·u)² / 2C, where Q
 * is the charge that its branches have brought. Each charge is scaled by 1 / √C.
 */
record Circuits(String group, List<int[]> unknowns, List<double[]> weights, double[] capacitances) implements Gauge {
    static void add(Shunt shunt, List<Electrode> electrodes, Assembly assembly) {
        double[] capacitances =
                electrodes.stream().mapToDouble(Electrode::capacitance).toArray();
        List<Map<Factor, Double>> branches = branchesOf(shunt);
        int first = assembly.unknowns().extra(branches.size() * electrodes.size());
        Circuits circuits = new Circuits(shunt.group(), new ArrayList<>(), new ArrayList<>(), capacitances);
        for (int e = 0; e < electrodes.size(); e++) {
            Map<Integer, Double> energy = new LinkedHashMap<>(electrodes.get(e).charges(assembly.unknowns()));
            double root = Math.sqrt(capacitances[e]);
            energy.replaceAll((unknown, charge) -> -charge / root);
            for (int branch = 0; branch < branches.size(); branch++) {
                energy.put(first + branch * electrodes.size() + e, 1.0);
            }
            circuits.unknowns.add(
                    energy.keySet().stream().mapToInt(Integer::intValue).toArray());
            circuits.weights.add(
                    energy.values().stream().mapToDouble(Double::doubleValue).toArray());
        }
        assembly.add(Factor.STIFFNESS, true, new Blocks(circuits.unknowns), (block, out) -> {
            double[] weights = circuits.weights.get(block);
            for (int i = 0; i < weights.length; i++) {
                for (int j = 0; j < weights.length; j++) {
                    out.add(i, j, weights[i] * weights[j], 0);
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
        return IntStream.range(0, capacitances.length)
                .mapToObj(e -> {
                    DenseMatrix values = solution.values().selectRows(unknowns.get(e));
                    Complex voltage = IntStream.range(0, values.rows())
                            .mapToObj(i -> values.get(i, 0).multiply(weights.get(e)[i]))
                            .reduce(Complex.ZERO, Complex::add)
                            .divide(Math.sqrt(capacitances[e]));
                    return List.<Object>of(group + "." + (e + 1), voltage.getReal(), voltage.getImaginary());
                })
                .toList();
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
