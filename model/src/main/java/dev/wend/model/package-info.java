/** Problems, trajectories and plans, and the verifier. Units are metres, seconds and radians. */
@NullMarked
package dev.wend.model;

import org.jspecify.annotations.NullMarked;
