/** The programs that decide the order of visits, and who passes first. */
@NullMarked
package dev.wend.formulation.internal.schedule;

import org.jspecify.annotations.NullMarked;
