package dev.wend.kernels.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wend.model.Trajectory;
import dev.wend.model.Verifier;
import org.junit.jupiter.api.Test;

/** A benchmark that does nothing, or only the trivial, would measure nothing. */
class KernelsTest {
    private final Kernels kernels = new Kernels();

    @Test
    void theQueriesMeetBothOutcomesAndTheSolversDoTheirWork() {
        assertThat(kernels.sweeps()).isBetween(20, Kernels.POSES - 10);
        assertThat(kernels.cellLabels()).isBetween(20, Kernels.POSES - 10);
        assertThat(kernels.steeringCurves() / Kernels.POSES).isBetween(4.0, 8.0);
        assertThat(kernels.stageProgram()).isCloseTo(0.5, within(1e-6));
        Trajectory refined = kernels.refinement();
        assertThat(Verifier.verify(kernels.problem, refined).isValid()).isTrue();
        assertThat(refined.duration())
                .isBetween(Math.hypot(18, 8), kernels.firstTrajectory().duration());
    }
}
