package dev.anechoic.solvers.internal.multifrontal;

import dev.anechoic.solvers.internal.refinement.ScaledMatrix;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds fronts from the matrix and their children's updates. One instance serves one thread. */
final class FrontAssembler {
    private final AssemblyTree tree;
    private final EntryRuns runs;
    private final ScaledMatrix matrix;
    private final Arena arena;
    /** The row of the present front at each position. */
    private final int[] rowAt;

    FrontAssembler(AssemblyTree tree, EntryRuns runs, ScaledMatrix matrix, Arena arena) {
        this.tree = tree;
        this.runs = runs;
        this.matrix = matrix;
        this.arena = arena;
        rowAt = new int[tree.position.length];
    }

    /** Releases the children. */
    Front assemble(int number, List<Front> children) {
        int[] border = tree.borders[number];
        int delayed = 0;
        for (int i = 0; i < children.size(); i++) {
            delayed += delayedBy(children.get(i), tree.children[number][i]);
        }
        int pivots = delayed + tree.pivots(number);
        int[] slots = new int[pivots + border.length];
        for (int i = 0, at = 0; i < children.size(); i++) {
            Front child = children.get(i);
            int count = delayedBy(child, tree.children[number][i]);
            System.arraycopy(child.slots, child.remainder(), slots, at, count);
            at += count;
        }
        for (int i = delayed; i < pivots; i++) {
            slots[i] = tree.firsts[number] + i - delayed;
        }
        System.arraycopy(border, 0, slots, pivots, border.length);
        for (int i = 0; i < slots.length; i++) {
            rowAt[slots[i]] = i;
        }
        Front front = new Front(arena, tree.symmetric, slots, pivots);
        List<Update> updates = new ArrayList<>();
        for (Front child : children) {
            updates.add(new Update(child, slots.length));
        }
        front.forEach(front.strips.size(), i -> sum(front.strips.get(i), updates, slots.length));
        for (Front child : children) {
            child.release();
        }
        addEntries(front, runs.ofFront[number], pivots);
        return front;
    }

    private int delayedBy(Front child, int number) {
        return child.slots.length - child.remainder() - tree.borders[number].length;
    }

    private void sum(Strip strip, List<Update> updates, int size) {
        int parts = arena.arithmetic.parts;
        Accumulator sums = new Accumulator(arena.arithmetic, parts * size);
        for (int side = 0; side < strip.sides().size(); side++) {
            Block block = strip.sides().get(side);
            for (int column = 0; column < block.columns; column++) {
                for (int i = 0; i < updates.size(); i++) {
                    updates.get(i).addColumn(side, strip.start() + column, sums);
                }
                sums.drain(parts * strip.start(), block.chunk, block.index(0, column));
            }
        }
    }

    private void addEntries(Front front, int[] triples, int pivots) {
        // For each pivot, its column and then its row: the chunk, and the index that the front's row 0 would have.
        NativeBuffer[] chunks = new NativeBuffer[2 * pivots];
        int[] origins = new int[2 * pivots];
        for (Strip strip : front.strips) {
            for (int i = strip.start(); i < Math.min(pivots, strip.end()); i++) {
                chunks[2 * i] = strip.lower().chunk;
                origins[2 * i] = strip.lower().index(-strip.start(), i - strip.start());
                chunks[2 * i + 1] = strip.upper().chunk;
                origins[2 * i + 1] = strip.upper().index(-strip.start(), i - strip.start());
            }
        }
        for (int i = 0; i < triples.length; i += 3) {
            addRun(triples[i], triples[i + 1], triples[i + 2], chunks, origins);
        }
    }

    private void addRun(int row, int from, int to, NativeBuffer[] chunks, int[] origins) {
        int[] columns = matrix.original().pattern().columns();
        double[] real = matrix.original().real();
        double[] imaginary = matrix.original().imaginary();
        double[] columnScales = matrix.columnScales();
        double rowScale = matrix.rowScales()[row];
        int i = rowAt[tree.position[row]];
        for (int at = from; at < to; at++) {
            int j = rowAt[tree.position[columns[at]]];
            int line = i >= j ? 2 * j : 2 * i + 1;
            int index = origins[line] + Math.max(i, j) * arena.arithmetic.parts;
            double scale = rowScale * columnScales[columns[at]];
            NativeBuffer chunk = chunks[line];
            chunk.set(index, chunk.get(index) + scale * real[at]);
            if (imaginary != null) {
                chunk.set(index + 1, chunk.get(index + 1) + scale * imaginary[at]);
            }
        }
    }

    /** What a child has left, and where that goes in its parent. Rows keep their order. */
    private final class Update {
        /** The parent's place for each number of a whole column of the child. */
        private final int[] places;
        /** For each of the parent's columns, the child's strip that holds it, if any, and its column in the child. */
        private final @Nullable Strip[] strips;

        private final int[] columns;

        Update(Front child, int parentSize) {
            int parts = arena.arithmetic.parts;
            int first = child.remainder();
            places = new int[parts * (child.slots.length - first)];
            strips = new Strip[parentSize];
            columns = new int[parentSize];
            for (Strip strip : child.strips) {
                for (int i = strip.start(), end = strip.end(); i < end; i++) {
                    int row = rowAt[child.slots[i]];
                    strips[row] = strip;
                    columns[row] = i - strip.start();
                    places[parts * (i - first)] = parts * row;
                    places[parts * (i - first + 1) - 1] = parts * (row + 1) - 1;
                }
            }
        }

        void addColumn(int side, int column, Accumulator sums) {
            Strip strip = strips[column];
            if (strip != null) {
                Block block = strip.sides().get(side);
                int own = columns[column];
                sums.add(
                        block.chunk,
                        block.index(own, own),
                        places,
                        places.length - (block.rows - own) * block.arithmetic.parts);
            }
        }
    }
}
