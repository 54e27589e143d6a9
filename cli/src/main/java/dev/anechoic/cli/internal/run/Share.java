package dev.anechoic.cli.internal.run;

/** The part of some steps that one of several processes takes: an unbroken stretch, in the order of their ranks. */
record Share(int rank, int ranks) {
    static final Share WHOLE = new Share(0, 1);

    int first(int total) {
        return (int) (((long) total * rank + ranks - 1) / ranks);
    }

    int end(int total) {
        return new Share(rank + 1, ranks).first(total);
    }
}
