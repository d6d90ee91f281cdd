/** A problem prepared for planners: its frame, its costs and its verification. */
@NullMarked
package dev.wend.model.internal.query;

import org.jspecify.annotations.NullMarked;
