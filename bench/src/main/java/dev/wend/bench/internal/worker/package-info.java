/** Makes runs in a second JVM, so that one which crashes or never ends takes nothing else with it. */
@NullMarked
package dev.wend.bench.internal.worker;

import org.jspecify.annotations.NullMarked;
