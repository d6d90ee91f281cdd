/** The robot models: how each kind of drive moves. */
@NullMarked
package dev.wend.model.internal.robot;

import org.jspecify.annotations.NullMarked;
