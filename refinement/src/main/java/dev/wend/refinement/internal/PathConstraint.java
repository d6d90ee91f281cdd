package dev.wend.refinement.internal;

import dev.wend.model.Range;
import java.util.Optional;

/** A condition on every stage, which an iterate may break and a result may not. */
interface PathConstraint {
    /** Tells the iterate by how much stage k {@linkplain Iterate#violate violates} the constraint, if it does. */
    void evaluate(Iterate iterate, int k);

    /** Adds the stage's linearised {@linkplain ConvexModel#addConstraint rows} to the model. */
    void linearise(Iterate iterate, int k, ConvexModel model);

    /** Returns the durations that stage k may have, if the constraint fixes them. */
    default Optional<Range> duration(int k) {
        return Optional.empty();
    }
}
