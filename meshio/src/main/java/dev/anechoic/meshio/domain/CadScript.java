package dev.anechoic.meshio.domain;

import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.internal.files.TextFiles;
import dev.anechoic.meshio.internal.gmsh.GmshProgram;
import dev.anechoic.solvers.support.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/** The Gmsh scripts that load a CAD file or a script, join its parts and mesh their surface. */
final class CadScript {
    /** The start of the name of a group that holds one face, or the faces of one solid. Its number and name follow. */
    static final String FACE = "@face ";

    static final String SOLID = "@solid ";

    /** The share of a cell by which a solid is moved, where a boolean fails on it as it lies. */
    static final double NUDGE = 5e-3;

    /** Faces are sewn, or booleans are fuzzy, within this share of a cell. */
    private static final double LOOSE = 2e-3;

    /** OpenCASCADE turns the unit of a STEP or IGES file into millimetres, which suit its tolerances. */
    private static final double MILLIMETRE = 1e-3;

    /** A script that sets sizes of its own may go this much below the least size. */
    private static final double SCRIPTED_FLOOR = 0.1;

    private static final int SURVEY_CELLS_PER_TURN = 8;

    private static final Pattern SETS_SIZES =
            Pattern.compile("\\b(MeshSize\\s*\\{|Characteristic\\s+Length|Background\\s+Field)");

    /** What depends on the numbers that a union gives its faces, edges and corners. */
    private static final Pattern USES_NUMBERS = Pattern.compile(
            "(?s)\\bInclude\\b|\\bBooleanUnion\\b.*\\b((Surface|Curve|Line|Point)\\s*[{(]\\s*[^:\\s]|\\w*Boundary|Fillet|Chamfer)");

    /** An MSH file keeps only the first 128 letters of a name, and an assembly's path matters most at its end. */
    private static final String GROUPS = """
            SyncModel;
            faces_() = Surface{:};
            For i_ In {0:#faces_() - 1}
              name_ = StrCat(" ", Surface{faces_(i_)});
              Physical Surface(StrCat(Sprintf("@face %.0f ", faces_(i_)), StrSub(name_, Max(0, StrLen(name_) - 100)))) = {faces_(i_)};
            EndFor
            solids_() = Volume{:};
            For i_ In {0:#solids_() - 1}
              name_ = StrCat(" ", Volume{solids_(i_)});
              Physical Surface(StrCat(Sprintf("@solid %.0f ", solids_(i_)), StrSub(name_, Max(0, StrLen(name_) - 100)))) = {Abs(Boundary{Volume{solids_(i_)};})};
            EndFor
            """;

    private static final String VOLUME_GROUPS = """
            groups_() = Physical Volume{:};
            For i_ In {0:#groups_() - 1}
              name_ = StrCat(" ", Physical Volume{groups_(i_)});
              members_() = Physical Volume{groups_(i_)};
              For j_ In {0:#members_() - 1}
                Physical Surface(StrCat(Sprintf("@solid %.0f Shapes/", members_(j_)), name_, Sprintf("/%.0f::", groups_(i_)))) = {Abs(Boundary{Volume{members_(j_)};})};
              EndFor
            EndFor
            """;

    /**
     * Undoes whatever a script may have set that would change the surface's mesh. Left to itself, Gmsh answers one bad
     * triangle at a pointed tip by halving all the face's edges, again and again; we mend the tip instead.
     */
    private static final String OPTIONS = """
            Mesh.ScalingFactor = 1; Mesh.SaveAll = 0; Mesh.MeshSizeFactor = 1; Mesh.ElementOrder = 1;
            Mesh.SecondOrderLinear = 0; Mesh.SecondOrderIncomplete = 0; Mesh.HighOrderOptimize = 0;
            Mesh.RecombineAll = 0; Mesh.SubdivisionAlgorithm = 0; Mesh.AlgorithmSwitchOnFailure = 0; Mesh.MaxRetries = 4;
            """;

    private static final String FRAGMENTS = """
            loose_() = Surface{:};
            loose_() -= Abs(Boundary{Volume{:};});
            BooleanFragments{Volume{:}; Surface{loose_()}; Delete;}{}
            """;

    /** Moves each solid but the first by {@code nudge_}, each in a direction of its own. */
    private static final String NUDGED = """
            solids_() = Volume{:};
            For i_ In {1:#solids_() - 1}
              Translate {0.8 * nudge_ * Cos(i_), 0.8 * nudge_ * Sin(i_), 0.6 * nudge_} {Volume{solids_(i_)};}
            EndFor
            """;

    private static final String PLAIN_UNIONS = "Geometry.OCCUnionUnify = 0;\n";

    private static final String FRAGMENTS_IF_MANY =
            "solids_() = Volume{:};\nIf (#solids_() > 1)\n" + FRAGMENTS + "EndIf\n";

    /** Format 10 follows the extension. The name is computed, so that nobody looks for the file before it is written. */
    private static final String REWRITTEN = """
            Delete Physicals; Mesh.Format = 10; Save StrCat("rewritten", ".step"); Mesh.Format = 1; Delete All;
            SetFactory("OpenCASCADE"); Merge StrCat("rewritten", ".step");
            """;

    private final AutomaticDomain domain;
    private final boolean unifying;

    /** @param unifying whether a script's unions merge neighbouring faces, as is Gmsh's default. That step can fail. */
    CadScript(AutomaticDomain domain, boolean unifying) {
        this.domain = domain;
        this.unifying = unifying;
    }

    /** Merging faces can silently lose a whole torus, so it is left out of a script that cannot tell the difference. */
    static CadScript of(AutomaticDomain domain) {
        return new CadScript(
                domain,
                !domain.extension().equals("geo")
                        || USES_NUMBERS.matcher(TextFiles.read(domain.body())).find());
    }

    /** Whether the script would be run otherwise with {@link Joining#PLAIN_UNIONS}. */
    boolean unifies() {
        return isScript() && unifying;
    }

    static boolean canLoad(AutomaticDomain domain) {
        return statesItsUnit(domain) || List.of("brep", "brp", "geo").contains(domain.extension());
    }

    static boolean statesItsUnit(AutomaticDomain domain) {
        return List.of("step", "stp", "iges", "igs").contains(domain.extension());
    }

    /** The metres in one unit of Gmsh's meshes. */
    double unit() {
        return domain.scale() * (statesItsUnit(domain) ? MILLIMETRE : 1);
    }

    /** A coarse mesh of the body, with every name. Its sizes follow from the body's own, so it is always small. */
    GmshProgram.Outcome survey(boolean rewritten, Log log) {
        return run(
                load() + (rewritten ? REWRITTEN : "") + GROUPS + VOLUME_GROUPS + OPTIONS + """
                        BoundingBox;
                        Mesh.MeshSizeMax = General.BoundingBoxSize / 12; Mesh.MeshSizeMin = General.BoundingBoxSize / 300;
                        Mesh.MeshSizeFromPoints = 0; Mesh.MeshSizeExtendFromBoundary = 0; Mesh.Algorithm = 6;
                        """
                        + perTurn(SURVEY_CELLS_PER_TURN) + "Mesh 1; Mesh 2; SetOrder 2;\n",
                Double.POSITIVE_INFINITY,
                log);
    }

    /** The surface to solve on, with a group for each face and solid but with no names. Gmsh gets so many seconds. */
    GmshProgram.Outcome surface(Joining joining, Variation variation, BodySizes sizes, double patience, Log log) {
        double edge = sizes.edge() / unit();
        boolean scripted =
                isScript() && SETS_SIZES.matcher(TextFiles.read(domain.body())).find();
        String join = switch (joining) {
            case NONE -> load();
            case FUSE -> load() + "Delete Physicals;\n" + FRAGMENTS;
            case FUSE_LOOSELY ->
                load() + "Delete Physicals; Geometry.ToleranceBoolean = " + LOOSE * edge + ";\n" + FRAGMENTS;
            case FUSE_NUDGED -> load() + "Delete Physicals; nudge_ = " + NUDGE * edge + ";\n" + NUDGED + FRAGMENTS;
            case PLAIN_UNIONS -> PLAIN_UNIONS + load() + "Delete Physicals;\n" + FRAGMENTS_IF_MANY;
            case REWRITE -> load() + REWRITTEN + FRAGMENTS_IF_MANY;
            case SEW ->
                "Geometry.OCCSewFaces = 1; Geometry.Tolerance = " + LOOSE * edge + ";\n" + load()
                        + "Geometry.Tolerance = 1e-8;\n";
        };
        return run(
                join + "Delete Physicals;\n" + GROUPS + OPTIONS + perTurn(domain.cellsPerTurn())
                        + Text.format(
                                "Mesh.MeshSizeMax = %s; Mesh.MeshSizeMin = %s; Mesh.MeshSizeExtendFromBoundary = 0; %s\nMesh 1; Mesh 2; SetOrder %d;\n",
                                variation.edge * edge,
                                variation.floor * (scripted ? SCRIPTED_FLOOR : 1) * sizes.floor() / unit(),
                                variation.options,
                                Objects.requireNonNullElse(
                                        domain.geometryOrder(), AutomaticDomain.LEAST_GEOMETRY_ORDER)),
                patience,
                log);
    }

    /** Gmsh 4.8 takes MeshSizeFromCurvature as a switch, and the number from the first option. */
    private static String perTurn(int cells) {
        return Text.format(
                "Mesh.MinimumElementsPerTwoPi = %d; Mesh.MeshSizeFromCurvature = %d;\n", Math.max(1, cells), cells);
    }

    boolean isScript() {
        return domain.extension().equals("geo");
    }

    private String load() {
        return isScript()
                ? (unifying ? "" : PLAIN_UNIONS) + "Include \""
                        + domain.body().toAbsolutePath().toString().replace('\\', '/') + "\";\n"
                : "SetFactory(\"OpenCASCADE\");\nMerge \"" + copyName() + "\";\n";
    }

    /** Gmsh gets a copy, because with a file it also reads any options that were saved beside it. */
    private String copyName() {
        return "body." + domain.extension();
    }

    private GmshProgram.Outcome run(String script, double patience, Log log) {
        return GmshProgram.configured()
                .givingUpAfter(patience)
                .attempt(
                        domain.name(),
                        script,
                        folder -> {
                            try {
                                if (!isScript()) {
                                    Files.write(folder.resolve(copyName()), Files.readAllBytes(domain.body()));
                                }
                            } catch (IOException e) {
                                throw TextFiles.unreadable(domain.body(), e);
                            }
                        },
                        log);
    }

    /** How the parts of a file are made into one body. */
    enum Joining {
        NONE,
        /** Solids and loose faces are cut where they meet. */
        FUSE,
        FUSE_LOOSELY,
        /** Solids are moved a little first. A boolean can miss a curve that runs through the pole of a sphere. */
        FUSE_NUDGED,
        /** A script's unions do not merge neighbouring faces, a step that can lose one. */
        PLAIN_UNIONS,
        /** The body is written as STEP and read again, which heals faces that booleans have left unsound. */
        REWRITE,
        /** Faces whose edges nearly meet are given common ones. */
        SEW
    }

    /** Settings to try in turn: Gmsh's surface mesher, and factors on the greatest and least sizes. */
    enum Variation {
        FRONTAL("Mesh.Algorithm = 6;", 1, 1),
        DELAUNAY("Mesh.Algorithm = 5;", 1, 0.7),
        FRONTAL_OR_MESH_ADAPT("Mesh.Algorithm = 6; Mesh.AlgorithmSwitchOnFailure = 1;", 0.85, 0.5),
        FINER_DELAUNAY("Mesh.Algorithm = 5;", 0.6, 0.2);

        private final String options;
        private final double edge;
        private final double floor;

        Variation(String options, double edge, double floor) {
            this.options = options;
            this.edge = edge;
            this.floor = floor;
        }
    }
}
