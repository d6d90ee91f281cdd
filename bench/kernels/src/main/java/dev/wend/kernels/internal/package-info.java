/** JMH benchmarks. */
@NullMarked
package dev.wend.kernels.internal;

import org.jspecify.annotations.NullMarked;
