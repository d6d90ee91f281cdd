package dev.wend.bench.internal;

/** The benchmark cannot go on, for a reason that is no single run's. The runs that have ended are kept. */
public final class BenchException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BenchException(String message) {
        super(message);
    }

    public BenchException(String message, Throwable cause) {
        super(message, cause);
    }
}
