package dev.anechoic.elements.member;

import dev.anechoic.elements.internal.member.Member;
import dev.anechoic.elements.internal.member.MemberAxis;
import dev.anechoic.elements.internal.member.MemberRegistry;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.form.FractionalDerivative;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Addition;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.operator.Blocks;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * Forces between every two sections of a straight beam, which resist their relative rotation θ and their relative shear
 * ψ (Alotta, Di Paola, Failla and Pinnola). The form is ½ ∬ g(distance) (bending θ² + shear ψ²).
 */
@Plugin(name = "nonlocal", summary = "Elastic or fractional forces at a distance between the sections of a beam.")
public record NonLocal(
        @Option(
                value = "The region: a straight beam of ordinary elements that bends in the plane z = 0.",
                required = true)
        String group,

        @Option(
                value = "The coefficient of the relative rotation, with the squared area in it.",
                unit = "N/m",
                required = true)
        double bending,

        @Option(value = "That of the relative shear; by default the same.", unit = "N/m") @Nullable
        Double shear,

        @Option(value = "The distance over which it fades.", unit = "m", required = true)
        double length,

        @Option("With s the distance over that length: exp(-s), exp(-s²), or (1 + s) to the power -exponent.")
        Attenuation attenuation,

        @Option("The exponent of the power law.") double exponent,

        @Option("The order of the time derivative: 0 is elastic, and 1 viscous.")
        double order)
        implements Addition {
    private static final QuadratureRule RULE = Gauss.rule(Shape.LINE, 8);

    public NonLocal {
        Require.notNegative("bending", bending);
        Require.notNegative("shear", Objects.requireNonNullElse(shear, 0.0));
        Require.positive("length", length);
        Require.positive("exponent", exponent);
        FractionalDerivative.of(order);
    }

    public NonLocal() {
        this("all", 0, null, 1, Attenuation.EXPONENTIAL, 2, 0);
    }

    public static NonLocal on(String group, double coefficient, double length, double order) {
        return new NonLocal(group, coefficient, null, length, Attenuation.EXPONENTIAL, 2, order);
    }

    public NonLocal shear(double given) {
        return Options.with(this, "shear", given);
    }

    public NonLocal attenuation(Attenuation given) {
        return Options.with(this, "attenuation", given);
    }

    public NonLocal exponent(double given) {
        return Options.with(this, "exponent", given);
    }

    public NonLocal order(double given) {
        return Options.with(this, "order", given);
    }

    @Override
    public void addTo(Assembly assembly) {
        List<Piece> pieces = pieces(assembly);
        if (pieces.stream().anyMatch(piece -> piece.length() > 4 * length)) {
            assembly.log()
                    .warn(
                            "The elements of '%s' are over four times as long as its non-local forces reach. Refine them.",
                            group);
        }
        List<Piece[]> pairs = new ArrayList<>();
        for (int i = 0; i < pieces.size(); i++) {
            for (Piece other : pieces.subList(i, pieces.size())) {
                double gap = Vectors.distance(pieces.get(i).position(0.5), other.position(0.5))
                        - (pieces.get(i).length() + other.length()) / 2;
                if (fade(Math.max(0, gap)) > 1e-14) {
                    pairs.add(new Piece[] {pieces.get(i), other});
                }
            }
        }
        double[] along = pieces.get(0).member.axis().tangent();
        Blocks blocks = new Blocks(pairs.stream()
                .map(pair -> Stream.of(pair)
                        .flatMapToInt(piece -> Arrays.stream(piece.unknowns()))
                        .toArray())
                .toList());
        assembly.add(
                FractionalDerivative.of(order),
                true,
                blocks,
                (block, out) -> out.add(between(pairs.get(block)[0], pairs.get(block)[1], along)));
    }

    private List<Piece> pieces(Assembly assembly) {
        List<Piece> pieces = new ArrayList<>();
        for (int cell : assembly.space().mesh().group(group).cells()) {
            Require.that(
                    "group",
                    assembly.layout()
                            .regionOf(cell)
                            .filter(region -> region.physics() instanceof Beam beam
                                    && beam.method() == Method.ORDINARY
                                    && beam.fields(assembly.ambient()).contains(Motion.rotation(1)))
                            .isPresent(),
                    "must be a 'beam' of ordinary elements that bends in the plane z = 0");
            Member member = MemberRegistry.of(assembly.layout()).in(cell).get(0);
            MemberAxis first = (pieces.isEmpty() ? member : pieces.get(0).member).axis();
            Require.that(
                    "group",
                    Stream.of(
                                    member.axis().origin(),
                                    member.axis().at(member.axis().length()))
                            .allMatch(end ->
                                    Vectors.norm(Vectors.cross(Vectors.minus(end, first.origin()), first.tangent()))
                                            < 1e-6 * first.length()),
                    "must be straight");
            IntStream.range(0, member.spanCount()).forEach(span -> pieces.add(new Piece(member, span)));
        }
        return pieces;
    }

    /** Each pair stands for both its orders. A piece with itself is integrated over a triangle, clear of the kink. */
    private DenseMatrix between(Piece one, Piece other, double[] along) {
        int size = one.unknowns().length;
        boolean same = one.equals(other);
        double[] across = Vectors.cross(Vectors.of(0, 0, 1), along);
        DenseMatrix measures =
                DenseMatrix.of(2, 6, (i, j) -> new Complex(i == 0 ? (j < 3 ? across[j] : 0) : j == 5 ? 1 : 0));

        DenseMatrix sum = new DenseMatrix(2 * size, 2 * size);
        for (int a = 0; a < RULE.size(); a++) {
            double s = RULE.point(a)[0];
            DenseMatrix here = measures.times(one.samples.get(a));
            for (int b = 0; b < RULE.size(); b++) {
                double t = RULE.point(b)[0] * (same ? s : 1);
                DenseMatrix there = measures.times(same ? other.motion(t) : other.samples.get(b));
                double distance = Vectors.dot(Vectors.minus(other.position(t), one.position(s)), along);
                DenseMatrix turn = here.selectRows(1).times(-1).beside(there.selectRows(1));
                DenseMatrix slide = here.selectRows(0)
                        .times(-2 / distance)
                        .minus(here.selectRows(1))
                        .beside(there.selectRows(0).times(2 / distance).minus(there.selectRows(1)));
                double weight = RULE.weight(a)
                        * RULE.weight(b)
                        * (same ? s : 1)
                        * one.length()
                        * other.length()
                        * fade(Math.abs(distance));
                sum.add(new Complex(weight * bending), turn.transposeTimes(turn));
                sum.add(new Complex(weight * Objects.requireNonNullElse(shear, bending)), slide.transposeTimes(slide));
            }
        }
        return sum;
    }

    private double fade(double distance) {
        double s = distance / length;
        return switch (attenuation) {
            case EXPONENTIAL -> Math.exp(-s);
            case GAUSSIAN -> Math.exp(-s * s);
            case POWER_LAW -> Math.pow(1 + s, -exponent);
        };
    }

    /** How the forces fade with distance. */
    public enum Attenuation {
        EXPONENTIAL,
        GAUSSIAN,
        POWER_LAW
    }

    /** One element, with its motion at the rule's points. */
    private record Piece(Member member, int span, List<DenseMatrix> samples) {
        Piece(Member member, int span) {
            this(member, span, new ArrayList<>());
            IntStream.range(0, RULE.size()).forEach(q -> samples.add(motion(RULE.point(q)[0])));
        }

        double length() {
            return member.stations().get(span + 1).x()
                    - member.stations().get(span).x();
        }

        int[] unknowns() {
            return member.stations().get(span).unknownsTo(member.stations().get(span + 1));
        }

        double[] position(double share) {
            return member.axis().at(member.stations().get(span).x() + share * length());
        }

        DenseMatrix motion(double share) {
            return member.section()
                    .motionAt(position(share))
                    .transposeTimes(member.staticShapes(
                            span, member.stations().get(span).x() + share * length(), Complex.ZERO));
        }
    }
}
