package dev.anechoic.studies.examination;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.boundaries.auto.Auto;
import dev.anechoic.boundaries.dtn.Dtn;
import dev.anechoic.boundaries.hardy.Hardy;
import dev.anechoic.boundaries.pml.Pml;
import dev.anechoic.boundaries.port.HardyPort;
import dev.anechoic.boundaries.port.PortMode;
import dev.anechoic.boundaries.sommerfeld.Sommerfeld;
import dev.anechoic.boundaries.thinlayer.ThinLayer;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.acoustic.Hard;
import dev.anechoic.elements.acoustic.Impedance;
import dev.anechoic.elements.acoustic.Pressure;
import dev.anechoic.elements.acoustic.Soft;
import dev.anechoic.elements.acoustic.Velocity;
import dev.anechoic.elements.member.Beam;
import dev.anechoic.elements.member.BeamSection;
import dev.anechoic.elements.shell.Plate;
import dev.anechoic.elements.shell.Shell;
import dev.anechoic.elements.signal.Ricker;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.PlaneStrain;
import dev.anechoic.elements.solid.PlaneStress;
import dev.anechoic.elements.solid.Solid;
import dev.anechoic.elements.structure.Fixed;
import dev.anechoic.elements.structure.Force;
import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.elements.structure.Symmetry;
import dev.anechoic.elements.structure.Traction;
import dev.anechoic.elements.wave.Monopole;
import dev.anechoic.elements.wave.PlaneWave;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.fem.model.Source;
import dev.anechoic.meshio.shapes.Annulus;
import dev.anechoic.meshio.shapes.Box;
import dev.anechoic.meshio.shapes.Line;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.solvers.special.Bessel;
import dev.anechoic.solvers.special.ComplexOrders;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.modal.Modes;
import dev.anechoic.studies.model.Model;
import dev.anechoic.studies.periodic.Bands;
import dev.anechoic.studies.periodic.Dispersion;
import dev.anechoic.studies.statics.Static;
import dev.anechoic.studies.time.Transient;
import dev.anechoic.tests.support.Meshes;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/** Families of tiny models. Each solves one that a trial chooses, and returns its relative error. */
final class RandomModels {
    static final Map<String, ToDoubleFunction<RandomTrial>> FAMILIES = new TreeMap<>(Map.ofEntries(
            Map.entry("duct", RandomModels::duct),
            Map.entry("pulsation", RandomModels::pulsation),
            Map.entry("scattering", RandomModels::scattering),
            Map.entry("reciprocity", RandomModels::reciprocity),
            Map.entry("room", RandomModels::room),
            Map.entry("tension", RandomModels::tension),
            Map.entry("lattice", RandomModels::lattice),
            Map.entry("pulse", RandomModels::pulse),
            Map.entry("two ports", RandomModels::twoPorts),
            Map.entry("guide", RandomModels::guide),
            Map.entry("bending", RandomModels::bending),
            Map.entry("ground", RandomModels::ground)));

    private static final List<Shape> PLANE = List.of(Shape.TRIANGLE, Shape.QUADRILATERAL);
    private static final List<Shape> FILLING = List.of(
            Shape.TRIANGLE, Shape.QUADRILATERAL, Shape.TETRAHEDRON, Shape.HEXAHEDRON, Shape.PRISM, Shape.PYRAMID);
    private static final List<Exterior> FREE_SPACE = List.of(
            Aml.defaults(), Pml.defaults(), Hardy.defaults(), Dtn.defaults(), Sommerfeld.defaults(), Auto.within(1e-2));

    private RandomModels() {}

    /** A driven duct, turned anyhow: p = ρc (exp(ikx) + R exp(ik(2L - x))) / (1 - R exp(2ikL)). */
    private static double duct(RandomTrial trial) {
        double length = trial.scale("length", 1e-3, 1e2);
        double width = length * trial.scale("width", 0.05, 0.4);
        double density = trial.scale("density", 0.1, 1e4);
        double speed = trial.scale("speed", 10, 5000);
        double loss = trial.perhaps("lossy", 0.4) ? trial.scale("loss", 1e-3, 0.5) : 0;
        double omega = trial.scale("kL", 0.01, 7) * speed / length;
        Shape shape = trial.oneOf(FILLING);
        double angle = trial.perhaps("turned", 0.5) ? trial.between(0, 2 * Math.PI) : 0;
        UnaryOperator<double[]> turn = x -> Vectors.of(
                x[0] * Math.cos(angle) - x[1] * Math.sin(angle), x[0] * Math.sin(angle) + x[1] * Math.cos(angle), x[2]);
        Complex lossy = new Complex(1, -loss).sqrt().multiply(speed);
        Complex impedance = lossy.multiply(density);
        Model model = ordered(trial, Meshes.moved(bar(trial, shape, length, width, 4, 1), turn), shape)
                .region("all", Acoustic.of(Fluid.of(density, speed).lossFactor(loss)))
                .boundary("xmin", Velocity.of(1));
        Complex reflection = Complex.ZERO;
        if (trial.perhaps("wall", 0.4)) {
            Complex wall = new Complex(trial.between(-0.5, 3), trial.between(-3, 3)).multiply(density * speed);
            if (wall.getReal() < 0) {
                trial.spoil();
            }
            reflection = wall.subtract(impedance).divide(wall.add(impedance));
            model = model.boundary("xmax", Impedance.of(wall));
        } else {
            model = model.exterior(
                    "xmax",
                    trial.oneOf(List.of(
                            Aml.defaults(),
                            Pml.defaults(),
                            HardyPort.defaults(),
                            Sommerfeld.defaults(),
                            Auto.within(1e-2))));
        }
        Complex ik = new Complex(0, omega).divide(lossy);
        Complex echo = reflection.multiply(ik.multiply(2 * length).exp());
        List<double[]> points = along(trial, shape, length, width);
        return error(
                trial.probe(
                        harmonic(omega),
                        model,
                        "pressure",
                        points.stream().map(turn).toList()),
                points.stream()
                        .map(x -> ik.multiply(x[0]).exp())
                        .map(wave -> wave.add(echo.divide(wave))
                                .multiply(impedance)
                                .divide(echo.negate().add(1)))
                        .toList());
    }

    /** A pulsating cylinder or sphere of radius a: p = -iρc H₀(kr) / H₁(ka). */
    private static double pulsation(RandomTrial trial) {
        double radius = trial.scale("radius", 1e-3, 50);
        double k = trial.scale("ka", 0.02, 5) / radius;
        boolean sphere = trial.perhaps("axisymmetric", 0.5);
        Model model = ring(trial, radius, sphere)
                .boundary("inner", Velocity.of(1))
                .exterior("outer", trial.oneOf(FREE_SPACE));
        List<double[]> points = List.of(Vectors.of(1.1 * radius, 0.2 * radius), Vectors.of(3 * radius, -4 * radius));
        Function<Double, ComplexOrders> hankel = x -> sphere ? Bessel.sphericalHankel(1, x) : Bessel.hankel(1, x);
        return error(
                trial.probe(harmonic(k), model, "pressure", points),
                points.stream()
                        .map(x -> hankel.apply(k * Vectors.norm(x))
                                .value(0)
                                .divide(hankel.apply(k * radius).value(1))
                                .multiplyMinusI())
                        .toList());
    }

    /** A wave from afar or from a point near by, on any wall, against the exact series on finer elements. */
    private static double scattering(RandomTrial trial) {
        double k = trial.scale("ka", 0.05, 4);
        double angle = trial.between(0, 2 * Math.PI);
        Model model = ring(trial, 1, false)
                .boundary(
                        "inner",
                        trial.oneOf(
                                List.<BoundaryCondition>of(new Soft(), new Hard(), Impedance.of(new Complex(1, -1)))))
                .source(trial.oneOf(List.<Source>of(
                        PlaneWave.along(Math.cos(angle), Math.sin(angle)),
                        Monopole.at(3 * Math.cos(angle), 3 * Math.sin(angle)))));
        List<double[]> points = List.of(Vectors.of(1.1, 0.2), Vectors.of(-0.4, -1.05), Vectors.of(-5, 4));
        return error(
                trial.probe(
                        harmonic(k), model.exterior("outer", trial.oneOf(FREE_SPACE)), "scattered_pressure", points),
                trial.probe(
                        harmonic(k).errorEstimate(false),
                        model.order(5).exterior("outer", Dtn.defaults()),
                        "scattered_pressure",
                        points));
    }

    /** A force and a probe change places, in a solid that may touch a fluid. It holds on any mesh, so it is judged to 1e-6. */
    private static double reciprocity(RandomTrial trial) {
        Shape shape = trial.oneOf(FILLING);
        Elastic material = Elastic.of(trial.scale("density", 0.5, 10), 10, trial.between(-0.3, 0.49))
                .lossFactor(trial.scale("loss", 1e-4, 0.2));
        Mesh mesh = Meshes.grouped(bar(trial, shape, 1, 0.4, 2, 1), x -> x[0] < 0.5 ? "near" : "far");
        Physics solid = shape.dimension() == 3
                ? Solid.of(material)
                : trial.oneOf(List.<Physics>of(PlaneStrain.of(material), PlaneStress.of(material)));
        Model model = Model.on(mesh)
                .region("near", solid)
                .region("far", trial.oneOf(List.of(solid, Acoustic.of(Fluid.of(1, 1)))));
        model = trial.perhaps("held", 0.5) ? model.boundary("xmin", Fixed.all()) : model;
        model = trial.perhaps("open", 0.5) ? model.exterior("xmax", Sommerfeld.defaults()) : model;
        List<double[]> points = along(trial, shape, 0.35, 0.4);
        Harmonic analysis = harmonic(trial.scale("omega", 0.1, 1.5)).errorEstimate(false);
        return RandomTrial.TOLERANCE
                / 1e-6
                * error(
                        trial.probe(
                                analysis,
                                model.source(Force.at(points.get(0)).value(1, 0)),
                                "uy",
                                points.subList(2, 3)),
                        trial.probe(
                                analysis,
                                model.source(Force.at(points.get(2)).value(0, 1)),
                                "ux",
                                points.subList(0, 1)));
    }

    /** The lowest modes of a long room with one open end: (2n - 1) c / 4L. */
    private static double room(RandomTrial trial) {
        double length = trial.scale("length", 1e-4, 1e3);
        double speed = trial.scale("speed", 1, 5000);
        Shape shape = trial.oneOf(FILLING);
        Model model = ordered(trial, bar(trial, shape, length, length * trial.scale("width", 0.01, 0.3), 4, 1), shape)
                .region("all", Acoustic.of(Fluid.of(trial.scale("density", 0.01, 1e4), speed)))
                .boundary("xmax", new Soft());
        return error(
                column(trial.solve(Modes.lowest(2), model, Outputs.none()), "modes", "frequency_re"),
                reals(speed / (4 * length), 3 * speed / (4 * length)));
    }

    /** A bar on rollers under a unit tension stretches by x / E. With a roller missing it has no answer. */
    private static double tension(RandomTrial trial) {
        double length = trial.scale("length", 1e-4, 1e3);
        double width = length * trial.scale("width", 0.01, 1);
        double modulus = trial.scale("modulus", 1e3, 1e12);
        double ratio = 0.5 - trial.scale("compressibility", 1e-5, 1);
        Shape shape = trial.oneOf(FILLING);
        Elastic material = Elastic.of(1000, modulus, ratio);
        boolean strain = shape.dimension() == 2 && trial.perhaps("plane strain", 0.5);
        Model model = Model.on(bar(trial, shape, length, width, 2, 1))
                .region(
                        "all",
                        shape.dimension() == 3
                                ? Solid.of(material)
                                : strain ? PlaneStrain.of(material) : PlaneStress.of(material))
                .source(Traction.on("xmax", 1, 0));
        for (String side : List.of("xmin", "ymin", "zmin").subList(0, shape.dimension())) {
            if (trial.perhaps("no roller on " + side, 0.1)) {
                trial.spoil();
            } else {
                model = model.boundary(side, Symmetry.plane());
            }
        }
        List<double[]> points = along(trial, shape, length, width);
        return error(
                trial.probe(Static.defaults(), model, "ux", points),
                points.stream()
                        .map(x -> new Complex(x[0] / modulus * (strain ? 1 - ratio * ratio : 1)))
                        .toList());
    }

    /** The first band of an empty lattice is c |k|, also when the coordinates have been rounded. */
    private static double lattice(RandomTrial trial) {
        double period = trial.scale("period", 1e-3, 10);
        double skew = trial.between(-0.5, 0.5);
        double noise = trial.perhaps("rounded", 0.5) ? period * trial.scale("noise", 1e-8, 1e-5) : 0;
        Shape shape = trial.oneOf(PLANE);
        Mesh mesh = Meshes.moved(
                bar(trial, shape, period, period, 3, 3),
                x -> Vectors.of(
                        x[0] + skew * x[1] + noise * trial.between(-1, 1),
                        x[1] + noise * trial.between(-1, 1),
                        noise * trial.between(-1, 1) / 2));
        double[] point = {trial.between(0.02, 0.3), trial.between(-0.3, 0.3)};
        Results results = trial.solve(
                Bands.on(new double[] {period, 0}, new double[] {skew * period, period})
                        .count(1)
                        .at(point),
                ordered(trial, mesh, shape).region("all", Acoustic.of(Fluid.AIR)),
                Outputs.none());
        return error(
                column(results, "bands", "frequency"),
                reals(343.2 / period * Math.hypot(point[0], point[1] - skew * point[0])));
    }

    /** A pulse that is prescribed at one end of an open duct arrives unchanged, and does not come back. */
    private static double pulse(RandomTrial trial) {
        double length = trial.scale("length", 1e-2, 1e2);
        double speed = trial.scale("speed", 10, 5000);
        Ricker signal = new Ricker(trial.scale("period", 0.7, 1.5) * length / speed, null);
        Shape shape = trial.oneOf(PLANE);
        Model model = Model.on(Rectangle.of(length, length / 6)
                        .divisions(6, 1)
                        .cells(shape)
                        .mesh())
                .order(trial.oneOf(List.of(3, 4)))
                .region("all", Acoustic.of(Fluid.of(1.2, speed)))
                .boundary("xmin", signal.prescribe(Pressure.of(1)))
                .exterior("xmax", trial.oneOf(List.of(Sommerfeld.defaults(), Pml.defaults())));
        Table history = trial.solve(
                        Transient.until(2.4 * signal.period() + 1.5 * length / speed)
                                .step(signal.period() / 400),
                        model,
                        Outputs.none().probes(List.of(Vectors.of(0.4 * length, 0.1 * length)), "pressure"))
                .table("history");
        return error(
                reals(history.numbers("value")),
                reals(Arrays.stream(history.numbers("time"))
                        .map(time -> signal.at(time - 0.4 * length / speed))
                        .toArray()));
    }

    /** Whatever lossless block stands in a duct, the power that leaves by its two ends is that which came in. */
    private static double twoPorts(RandomTrial trial) {
        Shape shape = trial.oneOf(PLANE);
        double density = trial.scale("density", 0.01, 1000);
        Mesh mesh = Meshes.grouped(
                Rectangle.of(3, 1).divisions(7, 2).cells(shape).mesh(),
                x -> Math.abs(x[0] - 1.5) < 3 / 14.0 && x[1] < 0.5 ? "block" : "fluid");
        Model model = Model.on(mesh)
                .order(3)
                .region("fluid", Acoustic.of(Fluid.of(1, 1)))
                .region(
                        "block",
                        trial.oneOf(List.<Physics>of(
                                Acoustic.of(Fluid.of(density, 2)), PlaneStrain.of(Elastic.ofSpeeds(density, 4, 2)))))
                .exterior("xmin", HardyPort.defaults())
                .exterior("xmax", HardyPort.defaults())
                .source(PortMode.of("xmin", 1));
        Results results =
                trial.solve(harmonic(trial.scale("omega", 0.05, 6)).errorEstimate(false), model, Outputs.none());
        return Math.abs(
                Arrays.stream(results.table("ports").numbers("power_ratio")).sum() - 1);
    }

    /** The first wave between a hard and a soft wall has k² = (ω/c)² - (π / 2d)², on either side of its cut-off. */
    private static double guide(RandomTrial trial) {
        double depth = trial.scale("depth", 1e-3, 1e3);
        double cutOff = Math.PI / (2 * depth);
        double omega = cutOff
                * (trial.perhaps("evanescent", 0.3)
                        ? trial.scale("ratio", 0.05, 0.95)
                        : trial.scale("ratio", 1.05, 2.8));
        Model model = Model.on(Line.of(0, depth).divisions(4).mesh())
                .order(trial.oneOf(List.of(2, 3, 5)))
                .region("all", Acoustic.of(Fluid.of(1000, 1)))
                .boundary("xmax", new Soft());
        Table table = trial.solve(Dispersion.at(omega / (2 * Math.PI)).count(2), model, Outputs.none())
                .table("dispersion");
        Complex exact = new Complex(omega * omega - cutOff * cutOff).sqrt();
        return IntStream.range(0, table.rows().size())
                .mapToDouble(row -> error(
                        List.of(new Complex(table.numbers("k_re")[row], table.numbers("k_im")[row])), List.of(exact)))
                .min()
                .orElse(1);
    }

    /** A clamped strip with no Poisson effect is a beam: its first mode has ω = 3.516 √(EI / ρA) / L², and a tip load bends it by PL³ / 3EI. */
    private static double bending(RandomTrial trial) {
        double length = trial.scale("length", 0.01, 30);
        double thickness = length * trial.scale("thickness", 1e-4, 0.03);
        double width = length / 5;
        Elastic material = Elastic.of(2000, 1e10, 0);
        Physics physics = trial.oneOf(List.<Physics>of(
                Plate.of(material, thickness),
                Shell.of(material, thickness),
                Beam.of(material, BeamSection.rectangle(thickness, thickness)).motion(Beam.Movement.GRILLAGE)));
        boolean beam = physics instanceof Beam;
        Mesh mesh = beam
                ? Line.of(0, length).divisions(4).mesh()
                : Rectangle.of(length, width)
                        .divisions(4, 1)
                        .cells(trial.oneOf(PLANE))
                        .mesh();
        Model model = Model.on(mesh).order(trial.oneOf(List.of(2, 3))).region("all", physics);
        double rigidity = 1e10 * Math.pow(thickness, 3) / 12;
        if (trial.perhaps("modes", 0.5)) {
            return error(
                    column(
                            trial.solve(Modes.lowest(1), model.boundary("xmin", Fixed.all()), Outputs.none()),
                            "modes",
                            "frequency_re"),
                    reals(3.516 * Math.sqrt(rigidity / (2000 * thickness)) / (2 * Math.PI * length * length)));
        }
        if (trial.perhaps("hinged", 0.2)) {
            trial.spoil();
            model = model.boundary("xmin", Fixed.of(Freedom.UX, Freedom.UY, Freedom.UZ));
        } else {
            model = model.boundary("xmin", Fixed.all());
        }
        double[] tip = Vectors.of(length, beam ? 0 : width / 2);
        return error(
                trial.probe(Static.defaults(), model.source(Force.at(tip).value(0, 0, 1)), "uz", List.of(tip)),
                reals(Math.pow(length, 3) / (3 * rigidity * (beam ? thickness : width))));
    }

    /** A loaded layer of soil on rock, against a mesh twice as long with the exact boundary. */
    private static double ground(RandomTrial trial) {
        Elastic soil = Elastic.ofSpeeds(1, trial.scale("speed ratio", 1.5, 3), 1)
                .lossFactor(trial.perhaps("lossy", 0.7) ? trial.scale("loss", 1e-3, 0.1) : 0);
        Shape shape = trial.oneOf(PLANE);
        Function<Integer, Model> site = length -> Model.on(Rectangle.of(length, 1)
                        .divisions(2 * length, 2)
                        .cells(shape)
                        .mesh())
                .order(3)
                .region("all", PlaneStrain.of(soil))
                .boundary("ymin", Fixed.all())
                .source(Traction.on("xmin", 1, 0.5));
        Harmonic analysis = harmonic(trial.scale("omega", 0.3, 5));
        List<double[]> points = List.of(Vectors.of(0.3, 1), Vectors.of(0.8, 0.6));
        return error(
                trial.probe(
                        analysis,
                        site.apply(1)
                                .exterior(
                                        "xmax",
                                        trial.oneOf(List.of(
                                                Aml.defaults(),
                                                Pml.defaults(),
                                                HardyPort.defaults(),
                                                Sommerfeld.defaults(),
                                                Auto.within(1e-2)))),
                        "ux",
                        points),
                trial.probe(
                        analysis.errorEstimate(false), site.apply(2).exterior("xmax", new ThinLayer()), "ux", points));
    }

    /** A bar from the origin, whose nodes are unevenly spaced along it and perhaps numbered at random. */
    private static Mesh bar(RandomTrial trial, Shape shape, double length, double width, int along, int across) {
        Mesh even = shape.dimension() == 2
                ? Rectangle.of(length, width)
                        .divisions(along, across)
                        .cells(shape)
                        .mesh()
                : Box.of(length, width, width)
                        .divisions(along, across, across)
                        .cells(shape)
                        .mesh();
        double bend = trial.between(-0.05, 0.05) * length;
        Mesh uneven = Meshes.moved(
                even,
                x -> Vectors.of(
                        x[0] + bend * Math.sin(2 * Math.PI * x[0] / length) * Math.cos(2 * Math.PI * x[1] / width),
                        x[1],
                        x[2]));
        return trial.perhaps("renumbered", 0.5) ? Meshes.renumbered(uneven, new Random(uneven.nodeCount())) : uneven;
    }

    private static Model ring(RandomTrial trial, double radius, boolean axisymmetric) {
        Annulus ring =
                Annulus.of(radius, radius * trial.scale("reach", 1.25, 2)).cells(trial.oneOf(PLANE));
        Model model = axisymmetric
                ? Model.on(ring.angles(-90, 90).divisions(2, 6).mesh()).axisymmetric()
                : Model.on(ring.divisions(2, 12).mesh());
        return model.order(trial.oneOf(List.of(1, 2, 3, 4))).region("all", Acoustic.of(Fluid.of(1, 1)));
    }

    private static Model ordered(RandomTrial trial, Mesh mesh, Shape shape) {
        return Model.on(mesh).order(trial.oneOf(shape == Shape.PYRAMID ? List.of(2) : List.of(2, 3)));
    }

    /** Three points in a bar. */
    private static List<double[]> along(RandomTrial trial, Shape shape, double length, double width) {
        return Stream.of(0.15, 0.5, 0.9)
                .map(share -> Vectors.of(
                        share * length,
                        trial.between(0.1, 0.9) * width,
                        shape.dimension() == 3 ? trial.between(0.1, 0.9) * width : 0))
                .toList();
    }

    private static Harmonic harmonic(double omega) {
        return Harmonic.at(omega / (2 * Math.PI));
    }

    private static List<Complex> column(Results results, String table, String column) {
        return reals(results.table(table).numbers(column));
    }

    private static List<Complex> reals(double... values) {
        return Arrays.stream(values).mapToObj(Complex::new).toList();
    }

    private static double error(List<Complex> found, List<Complex> expected) {
        double missed = IntStream.range(0, expected.size())
                .mapToDouble(
                        i -> Math.pow(found.get(i).subtract(expected.get(i)).norm(), 2))
                .sum();
        return Math.sqrt(missed
                / expected.stream()
                        .mapToDouble(value -> value.norm() * value.norm())
                        .sum());
    }
}
