package dev.wend.cli;

import dev.wend.formats.internal.Wording;
import java.util.function.Supplier;

/** A request that cannot be served as it stands. The message gives the fix. */
final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1;

    UsageException(String message) {
        super(message);
    }

    /** Returns what the supplier makes of the user's values; its {@link IllegalArgumentException} is their fault. */
    static <T> T check(Supplier<T> maker) {
        try {
            return maker.get();
        } catch (IllegalArgumentException refusal) {
            throw new UsageException(Wording.message(refusal));
        }
    }

    /** The same for a check that makes nothing. */
    static void require(Runnable check) {
        try {
            check.run();
        } catch (IllegalArgumentException refusal) {
            throw new UsageException(Wording.message(refusal));
        }
    }
}
