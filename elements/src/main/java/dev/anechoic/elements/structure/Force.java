package dev.anechoic.elements.structure;

import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.FollowsWavenumber;
import dev.anechoic.fem.model.Source;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Element;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.NullUnmarked;
import org.jspecify.annotations.Nullable;

/** A force or moment at a point of a structure. In 2D it is per metre of depth; about an axis, the whole ring's. */
@Plugin(name = "force", summary = "A force or moment at a point of a structure.")
public record Force(
        @Option(value = "Where it acts.", unit = "m") double @Nullable [] at,

        @Option("A rigid group, or a group of points that each take it, in place of 'at'.") @Nullable
        String group,

        @Option(value = "Its components along x, y and z.", unit = "N")
        List<Property> value,

        @Option(value = "The moments about x, y and z, on a rigid group or a structure with rotations.", unit = "N·m")
        List<Property> moment,

        @Option(
                value =
                        "Its speed along z, with 'invariant: z'. The frequency is then its own, and the probes move with it.",
                unit = "m/s")
        double speed)
        implements Source.Concentrated, FollowsWavenumber {
    @NullUnmarked
    public Force {
        at = at == null ? null : Vectors.checked("at", at);
        Require.that("speed", Double.isFinite(speed), "must be a finite number");
        value = List.copyOf(value);
        moment = List.copyOf(moment);
    }

    public Force(double @Nullable [] at, @Nullable String group, List<Property> value, List<Property> moment) {
        this(at, group, value, moment, 0);
    }

    public Force() {
        this(null, null, List.of(), List.of());
    }

    public static Force at(double... point) {
        return new Force(point, null, List.of(), List.of());
    }

    public static Force on(String group) {
        return new Force(null, group, List.of(), List.of());
    }

    public Force value(double... components) {
        return new Force(at, group, ForceAndMoment.constants(components), moment, speed);
    }

    public Force moment(double... components) {
        return new Force(at, group, value, ForceAndMoment.constants(components), speed);
    }

    /** Has it move along z, at so many m/s. */
    public Force speed(double alongZ) {
        return new Force(at, group, value, moment, alongZ);
    }

    public Force value(List<Property> values) {
        return Options.with(this, "value", values);
    }

    public Force moment(List<Property> values) {
        return Options.with(this, "moment", values);
    }

    @Override
    public void addTo(Assembly assembly) {
        Ambient ambient = assembly.ambient();
        Require.that(
                "speed",
                speed == 0 || (ambient.summed() && !ambient.axisymmetric()),
                "needs a harmonic analysis of a section, with 'invariant: z'");
        if (at != null && ambient.summed()) {
            new ForceAndMoment(value, moment, null)
                    .shareAt(at, ambient)
                    .addTo(assembly, LumpedTerms.site(assembly, group, ambient.inMesh(at)));
            return;
        }
        Optional<RigidGroup> body = RigidGroup.named(at == null ? group : null, assembly);
        if (body.isPresent()) {
            body.get().load(new ForceAndMoment(value, moment, null), assembly);
            return;
        }
        if (group == null && at != null && CarriedLoads.load(assembly, at, new ForceAndMoment(value, moment, null))) {
            return;
        }
        List<Element> site = LumpedTerms.site(assembly, group, at);
        Require.that(
                "group",
                group == null || site.get(0).shape() == Shape.POINT,
                "must hold points, or be 'rigid'; a 'traction' loads lines, faces and cells");
        ForceAndMoment loading = new ForceAndMoment(value, moment, null);
        loading.addTo(assembly, site);
        if (!ambient.summed() && site.stream().allMatch(point -> loading.isHeldAt(assembly, point))) {
            assembly.log()
                    .warn(
                            "The force %s acts only along what is held there, and moves nothing. Check its direction; a beam on the x axis takes [0, F].",
                            at != null ? "at " + Text.point(at) : "on '" + group + "'");
        }
    }
}
