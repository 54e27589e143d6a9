package dev.anechoic.fem.model;

import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.Location;
import dev.anechoic.fem.space.Tabulation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** A solution at the points of a rule on one element. */
final class CellSamples {
    private final Solution solution;
    private final int cell;
    private final Element element;
    private final QuadratureRule rule;
    private final Tabulation table;
    private final IntegrationPoint geometry;
    private final boolean illuminated;
    private double @Nullable [] centre;
    private final Map<Field, double[]> coefficients = new HashMap<>();

    CellSamples(Solution solution, int cell, Element element, QuadratureRule rule) {
        this.solution = solution;
        this.cell = cell;
        this.element = element;
        this.rule = rule;
        table = element.basis().full().tabulate(rule);
        geometry = new IntegrationPoint(element, rule, solution.omega());
        illuminated = solution.loadCase()
                .illuminates(solution.problem().layout().regionOf(cell).orElseThrow(), cell);
    }

    List<FieldPoint> points() {
        return IntStream.range(0, rule.size()).<FieldPoint>mapToObj(Sample::new).toList();
    }

    private Complex combine(Field field, int component, int channel, int point) {
        double[] values = coefficients.computeIfAbsent(
                field,
                unused -> element.basis()
                        .expand((illuminated || !isIncident(field) ? solution.values() : solution.totalValues())
                                .selectRows(solution.problem().unknowns().of(field, element.nodes()))
                                .data()));
        double re = 0;
        double im = 0;
        for (int a = 0; a < table.size(); a++) {
            int row = component * table.size() + a;
            double function = table.get(channel, point, a);
            re += function * values[2 * row];
            im += function * values[2 * row + 1];
        }
        return new Complex(re, im);
    }

    private double[] centre() {
        if (centre == null) {
            centre = solution.problem().space().element(cell).centre();
        }
        return centre;
    }

    /** A value over the length of a unit step in s. */
    private Complex overArc(FieldPoint point, Field field, int component) {
        return element.ambient().axisymmetric() ? point.overRadius(field, component) : point.value(field, component);
    }

    private boolean isIncident(Field field) {
        List<IncidentWave> waves = solution.loadCase().waves();
        return !waves.isEmpty() && waves.get(0).field().equals(field);
    }

    /** One of the points. */
    private final class Sample implements FieldPoint {
        private final int point;
        /** The incident waves there, once they are asked for. */
        private double[] sums = new double[0];

        Sample(int point) {
            this.point = point;
        }

        @Override
        public double[] position() {
            return geometry.moveTo(point).position();
        }

        @Override
        public Complex omega() {
            return solution.omega();
        }

        @Override
        public Complex value(Field field, int component) {
            Complex own = combine(field, component, 0, point);
            return illuminated ? own.add(incident(field, component, 0)) : own;
        }

        @Override
        public Complex derivative(Field field, int component, int axis) {
            Optional<Solution> slope = axis == 2 ? solution.slope() : Optional.empty();
            if (slope.isPresent()) {
                return overArc(
                        slope.get()
                                .at(cell, element, QuadratureRule.at(element.shape(), rule.point(point)))
                                .get(0),
                        field,
                        component);
            }
            if (axis == 2 && element.ambient().varies()) {
                return overArc(this, field, component)
                        .multiply(Objects.requireNonNull(element.ambient().wavenumber()))
                        .multiplyPlusI();
            }
            Complex sum = illuminated ? incident(field, component, axis + 1) : Complex.ZERO;
            geometry.moveTo(point);
            if (FilmSpace.isFilm(solution.problem().space(), cell)) {
                // A film's functions vary only along it.
                sum = sum.add(combine(FilmSpace.SLOPE, 0, 0, point).multiply(geometry.normal()[axis]));
            }
            for (int d = 0; d < element.shape().dimension(); d++) {
                sum = sum.add(combine(field, component, d + 1, point).multiply(geometry.inverseReal(d, axis)));
            }
            return sum;
        }

        @Override
        public Complex scattered(Field field) {
            return scattered(field, 0);
        }

        @Override
        public Complex scattered(Field field, int component) {
            Complex own = combine(field, component, 0, point);
            Complex outgoing = illuminated ? own : own.subtract(incident(field, component, 0));
            LoadCase loadCase = solution.loadCase();
            return loadCase.direct().isEmpty()
                            || !loadCase.direct().get(0).field().equals(field)
                    ? outgoing
                    : outgoing.subtract(loadCase.directAt(position(), omega()));
        }

        @Override
        public Optional<Location> location() {
            return Optional.of(new Location(cell, element, rule.point(point)));
        }

        @Override
        public Solution solution() {
            return solution;
        }

        private Complex incident(Field field, int component, int channel) {
            if (!isIncident(field)) {
                return Complex.ZERO;
            }
            if (sums.length == 0) {
                sums = new double[IncidentWave.Values.SUMS * field.components()];
                solution.incident().addWithin(centre(), position(), sums);
            }
            int at = IncidentWave.Values.SUMS * component + 2 * channel;
            return new Complex(sums[at], sums[at + 1]);
        }
    }
}
