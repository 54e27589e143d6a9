package dev.anechoic.studies.internal.examination;

import dev.anechoic.fem.mesh.DisjointSets;
import dev.anechoic.fem.mesh.Group;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.Location;
import dev.anechoic.fem.space.Locator;
import dev.anechoic.fem.space.Side;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.support.Parallel;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/** Finds parts that touch or overlap without being joined: an outer face whose centre lies on or in another cell. */
final class Contacts {
    /** A face this near a cell, as a share of the cell's size, touches it. A wider gap is taken as meant. */
    private static final double TOUCHING = 1e-4;

    private final Skin skin;
    private final Layout layout;
    private final Space space;

    Contacts(Skin skin) {
        this.skin = skin;
        layout = skin.layout();
        space = layout.space();
    }

    /** Returns the sides that touch another cell. */
    Set<Side> report(Log log) {
        if (skin.cells().length == 0) {
            return Set.of();
        }
        Locator locator = new Locator(space, skin.cells());
        List<Contact> contacts =
                Parallel.map(skin.faces().size(), i -> contactOf(skin.faces().get(i), locator)).stream()
                        .flatMap(Optional::stream)
                        .toList();
        Set<Side> touching =
                contacts.stream().map(contact -> contact.face.side()).collect(Collectors.toSet());
        Map<Set<Region>, List<Contact>> byRegions = new LinkedHashMap<>();
        for (Contact contact : unmeant(contacts, touching)) {
            Set<Region> pair = new LinkedHashSet<>(List.of(
                    layout.regionOf(contact.face),
                    layout.regionOf(contact.other).orElseThrow()));
            byRegions.computeIfAbsent(pair, unused -> new ArrayList<>()).add(contact);
        }
        byRegions.entrySet().stream()
                .limit(Wording.MOST_FINDINGS)
                .forEach(entry -> warn(entry.getKey(), entry.getValue(), log));
        if (!skin.crowded().isEmpty()) {
            List<double[]> places = Wording.centres(skin.crowded());
            log.warnAt(
                    places,
                    "Cells of %s overlap %s: more than two share a face. Cut one part out of the other, in Gmsh with %s",
                    Wording.names(skin.crowded().stream().map(layout::regionOf)),
                    Wording.near(places),
                    fragments());
        }
        skin.sheets()
                .filter(sheet -> sheet.dimension() > 1 || space.ambient().dimension() == 2)
                .limit(Wording.MOST_FINDINGS)
                .forEach(sheet -> warnIfLoose(sheet, locator, log));
        return touching;
    }

    private Optional<Contact> contactOf(Face face, Locator locator) {
        if (skin.isCovered(face.side()) || !space.topology().across(face.side()).isEmpty()) {
            return Optional.empty();
        }
        IntPredicate others = cell -> cell != face.cell();
        return locator.locate(face.trace().centre(), TOUCHING, others)
                .filter(found -> !isJoined(face.trace(), found.element()))
                .map(found -> new Contact(
                        face,
                        found.cell(),
                        locator.locate(space.element(face.cell()).centre(), 0, others)
                                .isPresent()));
    }

    private static boolean isJoined(Element face, Element cell) {
        return Arrays.stream(face.nodes())
                .allMatch(node -> Arrays.stream(cell.nodes()).anyMatch(own -> own == node));
    }

    /** A crack is meant if it has a group of its own, and that has a condition or the parts are joined elsewhere. */
    private List<Contact> unmeant(List<Contact> contacts, Set<Side> touching) {
        if (contacts.isEmpty()) {
            return contacts;
        }
        Mesh mesh = space.mesh();
        DisjointSets parts = new DisjointSets(mesh.nodeCount());
        Arrays.stream(skin.cells()).forEach(cell -> parts.joinAll(mesh.nodes(cell)));
        Map<Group, Boolean> cracks = new HashMap<>();
        BitSet besideCrack = new BitSet();
        for (Contact contact : contacts) {
            Side side = contact.face.side();
            boolean named = skin.groupOf(side)
                    .filter(group -> cracks.computeIfAbsent(
                            group, unused -> skin.sidesOf(group).allMatch(touching::contains)))
                    .isPresent();
            if (named
                    && (skin.hasCondition(side)
                            || parts.root(mesh.node(side.cell(), 0)) == parts.root(mesh.node(contact.other, 0)))) {
                besideCrack.set(side.cell());
                besideCrack.set(contact.other);
            }
        }
        return contacts.stream()
                .filter(contact ->
                        contact.overlaps || !(besideCrack.get(contact.face.cell()) || besideCrack.get(contact.other)))
                .toList();
    }

    private void warn(Set<Region> regions, List<Contact> contacts, Log log) {
        List<double[]> places =
                Wording.centres(contacts.stream().map(Contact::face).toList());
        String parts = (regions.size() == 1 ? "Two parts of " : "The regions ") + Wording.names(regions.stream());
        if (contacts.stream().anyMatch(Contact::overlaps)) {
            log.warnAt(
                    places,
                    "%s overlap %s and are not joined, so each is solved as if the other were not there. Cut one out of the other, in Gmsh with %s",
                    parts,
                    Wording.near(places),
                    fragments());
        } else {
            log.warnAt(
                    places,
                    "%s touch %s but share no nodes on %s, so they are not joined and nothing passes between them. Join them, in Gmsh with %s Or keep the meshes, and add %s. If a thin wall or a crack is meant, give it a group and a condition of its own.",
                    parts,
                    Wording.near(places),
                    Wording.faces(places.size()),
                    fragments(),
                    tie(layout.regionOf(contacts.get(0).face), contacts.get(0).other));
        }
    }

    /** A sheet is joined to the cells whose faces it covers, and to no others. */
    private void warnIfLoose(Region sheet, Locator locator, Log log) {
        List<Location> inside = Arrays.stream(sheet.cells())
                .filter(cell ->
                        space.topology().sidesUnder(cell).isEmpty() && !skin.isCovered(new Side(cell, Side.FRONT)))
                .mapToObj(cell -> locator.locate(space.element(cell).centre(), TOUCHING))
                .flatMap(Optional::stream)
                .toList();
        if (!inside.isEmpty()) {
            List<double[]> places = inside.stream()
                    .map(at -> at.element().at(at.reference()).position())
                    .toList();
            log.warnAt(
                    places,
                    "%d cells of '%s' lie in or on %s %s but share no faces with it, so they are not joined there. Mesh them together, in Gmsh with BooleanFragments; or if they lie on its surface, add %s.",
                    places.size(),
                    sheet,
                    Wording.names(
                            inside.stream().map(at -> layout.regionOf(at.cell()).orElseThrow())),
                    Wording.near(places),
                    tie(sheet, inside.get(0).cell()));
        }
    }

    private String tie(Region one, int otherCell) {
        return Text.format("ties: [[%s, %s]]", one, layout.regionOf(otherCell).orElseThrow());
    }

    private String fragments() {
        return Text.format(
                "the line 'BooleanFragments{ %s{:}; Delete; }{}'.",
                List.of("Curve", "Surface", "Volume").get(space.mesh().dimension() - 1));
    }

    private record Contact(Face face, int other, boolean overlaps) {}
}
