package dev.anechoic.cli.internal.run;

/** The part of some steps that one of several processes takes: an unbroken stretch, in the order of their ranks. */
record RankShare(int rank, int ranks) {
    static final RankShare WHOLE = new RankShare(0, 1);

    int first(int total) {
        return (int) (((long) total * rank + ranks - 1) / ranks);
    }

    int end(int total) {
        return new RankShare(rank + 1, ranks).first(total);
    }
}
