/** Flight in three dimensions: airspaces, quadrotors, their trajectories and the verifier. The z axis points up. */
@NullMarked
package dev.wend.model.flight;

import org.jspecify.annotations.NullMarked;
