package dev.anechoic.studies.internal.stepping;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The nodal forces of one cell at a time, with no matrix. It owns scratch space, so each thread needs its own. */
final class CellKernel {
    private final double[] nodal;
    private final double[] sampled;
    private final double[] gradient;
    private final double[] flux;

    CellKernel(List<Cell> cells) {
        int components = cells.stream().mapToInt(Cell::components).max().orElse(0);
        // The padding keeps two threads' arrays off one cache line.
        nodal = new double
                [16 + cells.stream().mapToInt(cell -> cell.rows().length).max().orElse(0)];
        gradient = new double[16 + 4 * components];
        flux = new double[gradient.length];
        sampled = new double
                [16
                        + 4
                                * components
                                * cells.stream()
                                        .mapToInt(cell -> cell.stencil().points)
                                        .max()
                                        .orElse(0)];
    }

    /**
     * Subtracts the cell's forces for a field.
     *
     * @param memory the integrals of a matched layer, which this advances by a step; they start at {@code at}
     * @param step the time step, or zero to leave the cell unstretched
     * @param lead the share of the step by which the integrals take the present value: a half for the trapezoidal rule
     */
    void apply(Cell cell, double[] field, double[] forces, double[] memory, int at, double step, double lead) {
        Stencil stencil = cell.stencil();
        int[] rows = cell.rows();
        int components = rows.length / stencil.nodes;
        int first = cell.laws().get(0).readsValues ? 0 : 1;
        for (int i = 0; i < rows.length; i++) {
            nodal[i] = field[rows[i]];
        }
        for (int c = 0; c < components; c++) {
            for (int channel = first; channel <= stencil.dimension; channel++) {
                stencil.sample(channel, nodal, c * stencil.nodes, sampled, (4 * c + channel) * stencil.points);
            }
        }
        boolean stretched = step > 0 && cell.rates().length > 0;
        for (int q = 0; q < stencil.points; q++) {
            toSpace(cell, components, q);
            int own = at + 3 * q * components * stencil.dimension;
            if (stretched) {
                stretchGradient(cell, components, q, memory, own, step, lead);
            }
            Law law = cell.laws().get(q);
            for (int i = 0; i < 4 * components; i++) {
                flux[i] = 0;
            }
            for (int entry = 0; entry < law.values.length; entry++) {
                flux[law.tests[entry]] += law.values[entry] * gradient[law.trials[entry]];
            }
            if (stretched) {
                stretchFlux(cell, components, q, memory, own, step, lead);
            }
            toReference(cell, components, q);
        }
        Arrays.fill(nodal, 0, rows.length, 0);
        for (int c = 0; c < components; c++) {
            for (int channel = first; channel <= stencil.dimension; channel++) {
                stencil.spread(channel, sampled, (4 * c + channel) * stencil.points, nodal, c * stencil.nodes);
            }
        }
        for (int i = 0; i < rows.length; i++) {
            forces[rows[i]] -= nodal[i];
        }
    }

    /** Minus an unstretched cell's matrix, by rows. */
    double[] matrixOf(Cell cell) {
        int size = cell.rows().length;
        Cell local = new Cell(
                cell.stencil(),
                IntStream.range(0, size).toArray(),
                cell.inverses(),
                cell.weights(),
                cell.laws(),
                cell.rates(),
                cell.viscous(),
                cell.physical());
        double[] matrix = new double[size * size];
        for (int column = 0; column < size; column++) {
            double[] unit = new double[size];
            double[] forces = new double[size];
            unit[column] = 1;
            apply(local, unit, forces, new double[0], 0, 0, 0);
            for (int row = 0; row < size; row++) {
                matrix[row * size + column] = forces[row];
            }
        }
        return matrix;
    }

    /** Adds such a matrix times a field. Four rows at a time keep the processor's adders busy. */
    void apply(double[] matrix, int[] rows, double[] field, double[] forces) {
        int size = rows.length;
        for (int i = 0; i < size; i++) {
            nodal[i] = field[rows[i]];
        }
        int row = 0;
        for (; row + 3 < size; row += 4) {
            double first = 0;
            double second = 0;
            double third = 0;
            double fourth = 0;
            for (int i = 0, at = row * size; i < size; i++, at++) {
                first += matrix[at] * nodal[i];
                second += matrix[at + size] * nodal[i];
                third += matrix[at + 2 * size] * nodal[i];
                fourth += matrix[at + 3 * size] * nodal[i];
            }
            forces[rows[row]] += first;
            forces[rows[row + 1]] += second;
            forces[rows[row + 2]] += third;
            forces[rows[row + 3]] += fourth;
        }
        for (; row < size; row++) {
            for (int i = 0; i < size; i++) {
                forces[rows[row]] += matrix[row * size + i] * nodal[i];
            }
        }
    }

    private void toSpace(Cell cell, int components, int q) {
        int dimension = cell.stencil().dimension;
        int points = cell.stencil().points;
        double[] inverses = cell.inverses();
        int at = q * dimension * dimension;
        for (int c = 0, from = q; c < 4 * components; c += 4, from += 4 * points) {
            gradient[c] = sampled[from];
            for (int j = 0; j < dimension; j++) {
                double sum = inverses[at + j] * sampled[from + points];
                sum += dimension > 1 ? inverses[at + dimension + j] * sampled[from + 2 * points] : 0;
                gradient[c + 1 + j] = dimension > 2 ? sum + inverses[at + 6 + j] * sampled[from + 3 * points] : sum;
            }
        }
    }

    private void toReference(Cell cell, int components, int q) {
        int dimension = cell.stencil().dimension;
        int points = cell.stencil().points;
        double[] inverses = cell.inverses();
        double weight = cell.weights()[q];
        for (int c = 0, to = q; c < 4 * components; c += 4, to += 4 * points) {
            sampled[to] = weight * flux[c];
            for (int d = 0, at = q * dimension * dimension; d < dimension; d++, at += dimension) {
                double sum = inverses[at] * flux[c + 1];
                sum += dimension > 1 ? inverses[at + 1] * flux[c + 2] : 0;
                sampled[to + (d + 1) * points] = weight * (dimension > 2 ? sum + inverses[at + 2] * flux[c + 3] : sum);
            }
        }
    }

    /** g + p ∫g dt = ∂u/∂x, along each axis with its own rate p. */
    private void stretchGradient(
            Cell cell, int components, int q, double[] memory, int from, double step, double lead) {
        for (int j = 0; j < cell.stencil().dimension; j++) {
            double rate = cell.rates()[3 * q + j];
            for (int c = 0, at = from + 3 * j * components; rate > 0 && c < components; c++, at += 3) {
                gradient[4 * c + 1 + j] = (gradient[4 * c + 1 + j] - rate * memory[at]) / (1 + lead * step * rate);
                memory[at] += step * gradient[4 * c + 1 + j];
            }
        }
    }

    /** The flux along an axis gains (p + q) ∫σ dt + p q ∬σ dt², with the rates of the two other axes. */
    private void stretchFlux(Cell cell, int components, int q, double[] memory, int from, double step, double lead) {
        for (int j = 0; j < cell.stencil().dimension; j++) {
            double first = cell.rates()[3 * q + (j + 1) % 3];
            double second = cell.rates()[3 * q + (j + 2) % 3];
            for (int c = 0, at = from + 3 * j * components; first + second > 0 && c < components; c++, at += 3) {
                double stress = flux[4 * c + 1 + j];
                double once = memory[at + 1] + lead * step * stress;
                flux[4 * c + 1 + j] += (first + second) * once + first * second * (memory[at + 2] + lead * step * once);
                memory[at + 1] += step * stress;
                memory[at + 2] += step * once;
            }
        }
    }
}
