package dev.anechoic.studies.analysis;

import dev.anechoic.fem.model.Log;
import dev.anechoic.studies.model.Model;

/** A way to solve a model: a plug-in, chosen by the {@code type} of a study's {@code analysis}. */
public interface Analysis {
    /** Solves the model, and hands each result to the recorder as soon as it is known. */
    void run(Model model, Outputs outputs, Recorder recorder);

    /** Checks the model and the outputs as a run would, and tells its size, without solving. */
    Forecast check(Model model, Outputs outputs, Log log);

    /** Whether it reads the model at all. One that takes all its data from its own options may be given any. */
    default boolean needsModel() {
        return true;
    }
}
