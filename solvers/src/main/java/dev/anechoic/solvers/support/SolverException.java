package dev.anechoic.solvers.support;

/** A computation that could not reach a trustworthy answer: a singular system, or no convergence. */
public class SolverException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public SolverException(String message) {
        super(message);
    }

    public SolverException(String message, Throwable cause) {
        super(message, cause);
    }
}
